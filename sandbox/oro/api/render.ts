import type { Row, Values } from '../store';
import type { Context } from './context';
import type { Entry } from './entry';
import { isLink } from './schema';
import type { Field, ResourceType } from './schema';

const RELATED_RECORDS_MAX = 1000;

export interface Shown {
	type: ResourceType;
	row: Row;
	meta?: Values;
	/** `fields` does not narrow a record that the request sent under `included`. */
	isWhole?: boolean;
}

function shownFields(
	context: Context,
	type: ResourceType,
	isWhole = false,
): Array<[string, Field]> {
	const chosen = isWhole ? undefined : context.chosenFields(type.name);
	return Object.entries(type.fields).filter(
		([name, field]) => !field.hidden && (!chosen || chosen.includes(name)),
	);
}

export function linkageOf(context: Context, field: Field, rows: Row[]): unknown {
	const identifiers = rows.map((row) => ({ type: field.target, id: context.idOf(row) }));
	return field.kind === 'one' ? (identifiers[0] ?? null) : identifiers;
}

export function urlOf(context: Context, { type, row }: Shown): string {
	return `${context.options.root}/${type.name}/${encodeURIComponent(context.idOf(row))}`;
}

export function resourceOf(context: Context, shown: Shown): Values {
	const { type, row, meta } = shown;
	const self = context.options.showsLinks && type.actions.includes('get') && urlOf(context, shown);
	const attributes: Values = {};
	const relationships: Values = {};
	for (const [name, field] of shownFields(context, type, shown.isWhole)) {
		if (!isLink(field)) {
			attributes[name] = context.valueOf(row, name, field);
			continue;
		}
		const rows = context.linked(row, name, field).slice(0, RELATED_RECORDS_MAX);
		relationships[name] = {
			...(self && { links: { self: `${self}/relationships/${name}`, related: `${self}/${name}` } }),
			data: linkageOf(context, field, rows),
		};
	}
	return {
		type: type.name,
		id: context.idOf(row),
		meta,
		...(self && { links: { self } }),
		...(Object.keys(attributes).length && { attributes }),
		...(Object.keys(relationships).length && { relationships }),
	};
}

/** The older format: one flat object, with links as ids. */
export function plainOf(context: Context, { type, row }: Shown): Values {
	const idOf = (of: Row) => (/^\d+$/.test(of.id) ? Number(of.id) : of.id);
	const plain: Values = { [type.name === 'productunits' ? 'code' : 'id']: idOf(row) };
	for (const [name, field] of shownFields(context, type)) {
		const ids = isLink(field) && context.linked(row, name, field).map(idOf);
		if (!ids) plain[name] = context.valueOf(row, name, field);
		else plain[name] = field.kind === 'one' ? (ids[0] ?? null) : ids;
	}
	return plain;
}

/** An include that is unknown, or that `fields` leaves out, is silently dropped. */
function follow(context: Context, from: Shown[], [name, ...rest]: string[]): Shown[] {
	const owner = from[0]?.type;
	const field = owner && shownFields(context, owner).find(([shown]) => shown === name)?.[1];
	if (!field || !isLink(field)) return [];
	const type = context.targetOf(field);
	const rows = from.flatMap(({ row }) =>
		context.linked(row, name, field).slice(0, RELATED_RECORDS_MAX),
	);
	const reached = [...new Set(rows)].map((row) => ({ type, row }));
	return [...follow(context, reached, rest), ...reached];
}

export function includedOf(
	context: Context,
	primary: Shown[],
	written: Entry[] = [],
): Values[] | undefined {
	const paths = context.options.query.get('include')?.split(',') ?? [];
	const seen = new Set(primary.map(({ row }) => row));
	const included = [
		...written.map(({ type, row, sent }) => ({
			type,
			row,
			meta: { includeId: sent.id },
			isWhole: true,
		})),
		...paths.flatMap((path) => follow(context, primary, path.split('.'))),
	].filter(({ row }) => !seen.has(row) && seen.add(row));
	return included.length ? included.map((shown) => resourceOf(context, shown)) : undefined;
}
