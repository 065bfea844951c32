import type { Query } from '../http/query';
import type { OroClient } from './client';
import { Included, linkedId } from './document';
import type { Resource } from './records';

export interface Named {
	id: string;
	name: string;
	code?: string;
}

export async function readAll<T>(
	client: OroClient,
	type: string,
	query: Query,
	read: (record: Resource, included: Included) => T,
): Promise<T[]> {
	const all: T[] = [];
	for await (const page of client.pages(`/${type}`, query)) {
		const included = new Included(page.included);
		for (const record of page.data) all.push(read(record, included));
	}
	return all;
}

export const textIn = (record: Resource | undefined, name: string): string =>
	String(record?.attributes?.[name] ?? '');

/** The default row of localized text has no localization, and need not come first. */
export function defaultText(rows: Resource[]): string {
	return textIn(
		rows.find((row) => linkedId(row, 'localization') === undefined),
		'string',
	);
}

/** Any small list whose records have a name. */
export async function readNamed(client: OroClient, type: string, field = 'name'): Promise<Named[]> {
	return readAll(client, type, { [`fields[${type}]`]: field }, (record) => ({
		id: record.id,
		name: textIn(record, field) || record.id,
	}));
}

export async function readFamilies(client: OroClient): Promise<Named[]> {
	return readAll(client, 'attributefamilies', { include: 'labels' }, (record, included) => ({
		id: record.id,
		code: textIn(record, 'code'),
		name: defaultText(included.all(record, 'labels')) || textIn(record, 'code'),
	}));
}

export async function readLocalizations(client: OroClient): Promise<Named[]> {
	return readAll(client, 'localizations', {}, (record) => ({
		id: record.id,
		code: textIn(record, 'formattingCode'),
		name: textIn(record, 'name'),
	}));
}

export interface CategoryNode {
	id: string;
	parentId?: string;
	/** The default titles, from the root down to this category. */
	path: string[];
}

export async function readCategoryTree(client: OroClient): Promise<CategoryNode[]> {
	const query = { include: 'titles', 'fields[categories]': 'titles,parentCategory' };
	const rows = await readAll(client, 'categories', query, (record, included) => ({
		id: record.id,
		parentId: linkedId(record, 'parentCategory'),
		title: defaultText(included.all(record, 'titles')),
	}));
	const byId = new Map(rows.map((row) => [row.id, row]));
	return rows.map((row) => {
		const line = new Set([row]);
		for (const { parentId } of line) line.add(byId.get(parentId ?? '') ?? row);
		const path = [...line].map(({ title }) => title).reverse();
		return { id: row.id, parentId: row.parentId, path };
	});
}
