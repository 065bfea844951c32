import { groupBy, isRecord } from '../../collections';
import { InputError } from '../../errors';
import { parseInteger, parseList, parseText } from '../../input/values';
import type { ValueRecord } from '../records';
import type { Change } from './change';
import { PRODUCTS, PRODUCTS_BY_UUID, dataAt, pathOf, recordsIn } from './collections';
import type { Entity, Links } from './collections';
import { columnName } from './columns';
import { kindOf } from './schema';
import type { Schema } from './schema';

export type Patch = Record<string, unknown> & { values: Record<string, ValueRecord[]> };

type Cells = Change['values'];

const byValue = ({ values }: Change): Map<string, Cells> =>
	groupBy(values, ({ attribute, locale, scope }) => columnName(attribute.code, locale, scope));

/** Whether the patch repeats part of what Akeneo holds, which must then be read afresh. */
export async function buildsOnHeld(schema: Schema, change: Change): Promise<boolean> {
	if ('add_categories' in change.fields || 'remove_categories' in change.fields) return true;
	for (const cells of byValue(change).values()) {
		if (cells[0].currency && cells.length < (await schema.currencies()).members.length) return true;
	}
	return false;
}

/** Akeneo replaces a price collection whole, so the currencies that the row lacks are sent again. */
function prices(cells: Cells, held: unknown): unknown {
	const amounts = new Map(recordsIn(held).map(({ currency, amount }) => [currency, amount]));
	for (const { currency, data } of cells) amounts.set(currency, data);
	return [...amounts]
		.filter(([, amount]) => amount !== null)
		.map(([currency, amount]) => ({ amount, currency }));
}

function measurement(name: string, cells: Cells, held: unknown): unknown {
	const given = cells.find(({ isUnit }) => !isUnit)?.data;
	const unitCell = cells.find(({ isUnit }) => isUnit)?.data;
	// Templates fill the unit column all the way down, so a unit with no amount asks for nothing.
	if (!isRecord(given)) return given;
	if (given.unit && unitCell && given.unit !== unitCell)
		throw new InputError(
			`'${name}' is in ${given.unit}, but '${name}-unit' is ${unitCell}`,
			'Give one unit.',
		);
	const usual = cells[0].attribute.default_metric_unit;
	const unit = given.unit ?? unitCell;
	if (!unit && isRecord(held) && held.unit !== usual)
		throw new InputError(
			`'${name}' has no unit, and could be in ${held.unit} or ${usual}`,
			`Add '${name}-unit', or write the unit behind the amount.`,
		);
	return { amount: given.amount, unit: unit ?? usual };
}

function valuesOf(change: Change, held?: Entity): Patch['values'] {
	const values = new Map<string, ValueRecord[]>();
	for (const [name, cells] of byValue(change)) {
		const { attribute, locale, scope } = cells[0];
		const before = dataAt(held, attribute.code, cells[0]);
		let { data } = cells[0];
		if (kindOf(attribute) === 'price') data = prices(cells, before);
		if (kindOf(attribute) === 'measurement') data = measurement(name, cells, before);
		if (data !== undefined)
			values.set(attribute.code, [...(values.get(attribute.code) ?? []), { locale, scope, data }]);
	}
	return Object.fromEntries(values);
}

/** Each route names linked products in its own way. */
async function linkedNames(
	schema: Schema,
	{ collection }: Change,
	list: string,
	names: string[],
): Promise<unknown[]> {
	const wantsUuids = collection === PRODUCTS_BY_UUID;
	if (list !== (wantsUuids ? 'products' : 'product_uuids')) return names;
	const translated: unknown[] = [];
	for (const name of names) {
		const path = pathOf(wantsUuids ? PRODUCTS : PRODUCTS_BY_UUID, name);
		const { uuid, values } = await schema.client.json<Entity>({ path });
		translated.push(wantsUuids ? uuid : values[await schema.identifierCode()]?.[0]?.data);
	}
	return translated;
}

async function linksOf(schema: Schema, change: Change): Promise<Record<string, Links>> {
	const patch: Record<string, Links> = {};
	for (const { type, list, cell, isQuantified, isQuantity } of change.links) {
		if (isQuantity) continue;
		const name = columnName(type, list);
		const target = list === 'product_uuids' ? 'products' : list;
		let links = await linkedNames(schema, change, list, parseList(cell, name));
		if (isQuantified) {
			const label = columnName(name, 'quantity');
			const given = change.links.find(
				(other) => other.isQuantity && columnName(other.type, other.list) === name,
			)?.cell;
			const quantities = Array.isArray(given)
				? given
				: parseText(given, label).split(/[|,]/).filter(Boolean);
			if (quantities.length !== links.length)
				throw new InputError(
					`'${label}' needs one quantity for each of '${name}'`,
					'Write them like 2|1.',
				);
			const key =
				target === 'products' && change.collection === PRODUCTS_BY_UUID ? 'uuid' : 'identifier';
			links = links.map((link, index) => ({
				[key]: link,
				quantity: parseInteger(quantities[index], label),
			}));
		}
		const lists = ((patch[isQuantified ? 'quantified_associations' : 'associations'] ??= {})[
			type
		] ??= {});
		lists[target] = [...(lists[target] ?? []), ...links];
	}
	return patch;
}

/** The body that carries out a change, given the record as Akeneo holds it. */
export async function patchOf(schema: Schema, change: Change, held?: Entity): Promise<Patch> {
	const { add_categories: added, remove_categories: removed, ...fields } = change.fields;
	if (added || removed) {
		const codes = (given: unknown): string[] => parseList(given, 'categories');
		fields.categories = [
			...new Set([...codes(fields.categories ?? held?.categories), ...codes(added)]),
		].filter((code) => !codes(removed).includes(code));
	}
	return {
		...(change.key !== '' && { [change.collection.key]: change.key }),
		...fields,
		values: valuesOf(change, held),
		...(await linksOf(schema, change)),
	};
}
