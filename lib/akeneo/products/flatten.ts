import { isRecord } from '../../collections';
import { recordsIn } from './collections';
import type { Entity } from './collections';
import { columnName } from './columns';
import { kindOf, optionsPath } from './schema';
import type { Kind, Schema } from './schema';

export type Row = Record<string, unknown>;

/** The columns of one value, by what follows the value's own name. */
export function cellsOf(kind: Kind, data: unknown): Array<[suffix: string, cell: unknown]> {
	if (data === null || data === undefined) return [];
	const amount = (given: unknown): unknown => (given === null ? null : Number(given));
	if (kind === 'price')
		return recordsIn(data).map((price) => [String(price.currency), amount(price.amount)]);
	if (kind === 'measurement' && isRecord(data))
		return [
			['', amount(data.amount)],
			['unit', data.unit],
		];
	if (kind === 'number') return [['', amount(data)]];
	// The day is at midnight in the server's zone, and converting it could move it.
	return [['', kind === 'date' ? String(data).slice(0, 10) : data]];
}

function linkCells(entity: Entity): Row {
	const row: Row = {};
	const byUuid = entity.identifier === undefined && entity.code === undefined;
	const types = { ...entity.associations, ...entity.quantified_associations };
	for (const [type, lists] of Object.entries(types)) {
		for (const [list, links] of Object.entries(lists)) {
			if (links.length === 0) continue;
			const name = columnName(type, byUuid && list === 'products' ? 'product_uuids' : list);
			row[name] = links.map((link) => (isRecord(link) ? (link.identifier ?? link.uuid) : link));
			if (links.some(isRecord))
				row[columnName(name, 'quantity')] = recordsIn(links).map(({ quantity }) => quantity);
		}
	}
	return row;
}

async function labelled(
	schema: Schema,
	code: string,
	data: unknown,
	locale: string,
): Promise<unknown> {
	const options = await schema.choices(optionsPath(code));
	const label = (option: unknown): unknown => {
		const labels = options?.find(option, code)?.labels;
		return (isRecord(labels) && labels[locale]) || option;
	};
	return Array.isArray(data) ? data.map(label) : label(data);
}

/** A product or model as a row of Akeneo's flat files. With a locale, options show their label. */
export async function flatten(schema: Schema, entity: Entity, labelLocale?: string): Promise<Row> {
	const attributes = await schema.attributes();
	const identifierCode = await schema.identifierCode();
	const { uuid, code, enabled, family, family_variant, parent, categories, groups } = entity;
	const identifier = entity.identifier ?? entity.values[identifierCode]?.[0]?.data ?? null;
	const row: Row =
		code === undefined
			? { identifier, uuid, enabled, family, parent, categories, groups }
			: { code, family, family_variant, parent, categories };
	for (const [attributeCode, values = []] of Object.entries(entity.values)) {
		if (attributeCode === identifierCode) continue;
		const attribute = attributes.find(attributeCode, attributeCode);
		const kind = attribute ? kindOf(attribute) : 'json';
		for (const { locale, scope, data } of values) {
			const shown =
				labelLocale && (kind === 'option' || kind === 'options')
					? await labelled(schema, attributeCode, data, labelLocale)
					: data;
			for (const [suffix, cell] of cellsOf(kind, shown))
				row[columnName(attributeCode, locale, scope, suffix)] ??= cell;
		}
	}
	for (const [name, scores] of [
		['completeness', entity.completenesses],
		['quality_score', entity.quality_scores],
	] as const) {
		for (const { locale, scope, data } of scores ?? []) row[columnName(name, locale, scope)] = data;
	}
	const { created, updated, metadata } = entity;
	return Object.fromEntries(
		Object.entries({
			...row,
			...linkCells(entity),
			created,
			updated,
			workflow_status: metadata?.workflow_status,
		}).filter(([, cell]) => cell !== undefined),
	);
}
