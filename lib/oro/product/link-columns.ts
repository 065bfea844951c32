import { indexBy } from '../../collections';
import { Choices } from '../../input/choices';
import type { Names } from '../../input/choices';
import type { OroClient } from '../client';
import { linkedId, linksOf } from '../document';
import {
	defaultText,
	readAll,
	readCategoryTree,
	readFamilies,
	readNamed,
	textIn,
} from '../structure-lists';
import type { Named } from '../structure-lists';
import type { SelectAttribute } from './attributes';
import type { Unit } from './change';
import type { Column } from './column';

const PATH_SEPARATORS = ['/', ' / ', '>', ' > '];

/** A record that a product links to. Its name is what a column shows. */
interface Target extends Named {
	aliases?: string[];
}

export interface LinkColumn extends Column {
	/** The IDs of the records with these names. */
	idsOf(value: unknown): Promise<string[]>;
}

export const isLinkColumn = (column: Column): column is LinkColumn => 'idsOf' in column;

/** Loads on first need. A failed load is not kept. */
function lazily<T>(load: () => Promise<T>): () => Promise<T> {
	let loading: Promise<T> | undefined;
	return async () =>
		(loading ??= load().catch((error: unknown) => {
			loading = undefined;
			throw error;
		}));
}

const namesOf = ({ id, name, aliases = [] }: Target): Names => ({
	code: id,
	labels: [name, ...aliases],
});

interface LinkSettings extends Pick<Column, 'id' | 'label' | 'essential'> {
	field: string;
	type: string;
	many?: boolean;
	load(): Promise<Target[]>;
}

function linkColumn({ field, type, many, load, ...column }: LinkSettings): LinkColumn {
	const targets = lazily(async () => {
		const all = await load();
		// A name beats an ID, which Oro may have derived from another: `10.5` has the ID `105`.
		return { byId: indexBy(all, ({ id }) => id), choices: new Choices(all, namesOf, 'label') };
	});
	return {
		...column,
		kind: many ? 'list' : 'choice',
		fields: [field],
		idsOf: async (value) => (await targets()).choices.getAll(value, column.id).map(({ id }) => id),
		choices: async () => (await targets()).choices.members.map(({ name }) => name),
		async read({ record }) {
			const labels: string[] = [];
			for (const { id } of linksOf(record, field))
				labels.push((await targets()).byId.get(id)?.name ?? id);
			return many ? labels : (labels[0] ?? null);
		},
		async write({ change }, value) {
			if (value === null) return void change.links.set(field, many ? [] : null);
			const { choices } = await targets();
			const chosen = many
				? choices.getAll(value, column.id).map(({ id }) => ({ type, id }))
				: { type, id: choices.get(value, column.id).id };
			change.links.set(field, chosen);
		},
	};
}

export function selectColumn(client: OroClient, attribute: SelectAttribute, id: string): Column {
	const { name, label, kind, optionType } = attribute;
	return linkColumn({
		id,
		label,
		field: name,
		type: optionType,
		many: kind === 'multiSelect',
		essential: name === 'inventory_status',
		load: async () => readNamed(client, optionType),
	});
}

export async function readUnits(client: OroClient): Promise<Array<Unit & Named>> {
	return readAll(client, 'productunits', {}, (record) => ({
		id: record.id,
		name: textIn(record, 'label'),
		precision: Number(record.attributes?.defaultPrecision ?? 0),
	}));
}

async function readBrands(client: OroClient): Promise<Named[]> {
	const query = { include: 'names', 'fields[brands]': 'names' };
	return readAll(client, 'brands', query, (record, included) => ({
		id: record.id,
		name: defaultText(included.all(record, 'names')) || record.id,
	}));
}

function unitColumn(client: OroClient): Column {
	const units = lazily(async () => new Choices(await readUnits(client), namesOf));
	return {
		id: 'unit',
		label: 'Primary Unit',
		kind: 'choice',
		essential: true,
		fields: ['primaryUnitPrecision', 'unitPrecisions'],
		choices: async () => (await units()).members.map(({ id }) => id),
		read: ({ record, related }) =>
			related.all(record, 'primaryUnitPrecision').map((row) => linkedId(row, 'unit'))[0] ?? null,
		async write({ change }, value) {
			change.unit = (await units()).get(value, 'unit');
		},
	};
}

/** A category is known by its path, or by any end of it that no other category shares. */
async function categoryTargets(client: OroClient): Promise<Target[]> {
	return (await readCategoryTree(client)).map(({ id, path }) => ({
		id,
		name: path.join(' / '),
		aliases: path.flatMap((_, start) =>
			PATH_SEPARATORS.map((mark) => path.slice(start).join(mark)),
		),
	}));
}

/** The records that a product refers to, each by its name. */
export function referenceColumns(client: OroClient): Column[] {
	return [
		linkColumn({
			id: 'family',
			label: 'Product Family',
			field: 'attributeFamily',
			type: 'attributefamilies',
			essential: true,
			load: async () =>
				(await readFamilies(client)).map(({ id, code, name }) => ({
					id,
					name: code || name,
					aliases: [name],
				})),
		}),
		linkColumn({
			id: 'category',
			label: 'Category',
			field: 'category',
			type: 'categories',
			load: async () => categoryTargets(client),
		}),
		unitColumn(client),
		linkColumn({
			id: 'brand',
			label: 'Brand',
			field: 'brand',
			type: 'brands',
			load: async () => readBrands(client),
		}),
		linkColumn({
			id: 'taxCode',
			label: 'Tax Code',
			field: 'taxCode',
			type: 'producttaxcodes',
			load: async () => readNamed(client, 'producttaxcodes', 'code'),
		}),
	];
}
