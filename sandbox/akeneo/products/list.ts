import type { StandInReply } from '../../kit/server';
import { fail, unprocessable } from '../core/errors';
import { fold } from '../core/json';
import { idOf, nameOf } from '../core/records';
import type { Entity } from '../core/records';
import type { PimState } from '../core/state';
import { Table } from '../core/table';
import { paginate, where } from '../http/paging';
import { encodeCode, flag, link } from '../http/route';
import type { Call } from '../http/route';
import { compile, parseSearch } from '../http/search';
import type { Condition, Predicate } from '../http/search';
import type { ProductKey } from './associations';
import { existingChannel, fieldFilters } from './field-filters';
import { descendants } from './hierarchy';
import { presentEntity } from './present';
import type { Trim } from './present';
import { asIndexed } from './store';
import { valueOperators } from './value-filters';

/** Elasticsearch's result window. */
const PAGE_WINDOW = 10_000;

/** One of the three routes to products and product models. */
export interface Collection {
	path: string;
	kind: Entity['kind'];
	/** The property that names a record in a URL, a cursor and a bulk line. */
	keyName: 'identifier' | 'uuid' | 'code';
	productKey: ProductKey;
	table(pim: PimState): Table<Entity>;
}

export const keyOf = ({ keyName }: Collection, entity: Entity): string =>
	keyName === 'identifier' ? nameOf(entity) : idOf(entity);

function readTrim(call: Call): Trim {
	const { pim, query } = call;
	const scope = query.get('scope');
	const channel = scope === null ? undefined : existingChannel(pim, scope);
	const locales = query.get('locales')?.split(',');
	for (const locale of locales ?? []) {
		if (!pim.isLocaleActive(locale))
			throw unprocessable(`Locale "${locale}" does not exist or is not activated.`);
		if (channel && !channel.locales.includes(locale))
			throw unprocessable(`Locale "${locale}" is not activated for the scope "${channel.code}".`);
	}
	if (pim.edition === 'enterprise' && flag(call, 'convert_measurements') && !channel) {
		throw unprocessable('The "scope" parameter is required to convert measurements.');
	}
	const attributes = query
		.get('attributes')
		?.split(',')
		.map(
			(code) =>
				pim.attributes.get(code)?.code ??
				fail(unprocessable(`Attribute "${code}" does not exist.`)),
		);
	return { channel, locales, attributes };
}

export function matcher(
	pim: PimState,
	query: URLSearchParams,
	kind: Entity['kind'],
	conditions: Condition[],
): Predicate<Entity> {
	const fields = fieldFilters(pim, query, kind);
	const tests = conditions.map((condition) => {
		const attribute = Object.hasOwn(fields, condition.property)
			? undefined
			: pim.attributes.get(condition.property);
		return compile(
			attribute
				? { [condition.property]: valueOperators(pim, attribute, condition, query) }
				: fields,
			condition,
		);
	});
	return (entity) => {
		const indexed = asIndexed(pim, entity);
		return indexed !== undefined && tests.every((test) => test(indexed));
	};
}

/** The few records that a condition names outright, which spares a scan of the whole catalog. */
function namedBy(
	pim: PimState,
	kind: Entity['kind'],
	{ property, operator, value }: Condition,
): Entity[] | undefined {
	if (operator !== 'IN' && operator !== '=') return undefined;
	const names = [value].flat().map(String);
	if (property === 'parent') return names.flatMap((code) => descendants(pim, code));
	const lookUp = (table: Table<Entity>) => names.flatMap((name) => table.get(name) ?? []);
	if (kind === 'product_model')
		return property === 'identifier' ? lookUp(pim.productModels) : undefined;
	if (property === 'uuid') return lookUp(pim.productsByUuid);
	return ['identifier', fold(pim.identifierAttribute)].includes(fold(property))
		? lookUp(pim.products)
		: undefined;
}

function candidates(pim: PimState, collection: Collection, conditions: Condition[]): Table<Entity> {
	const whole = collection.table(pim);
	const named = conditions
		.map((condition) => namedBy(pim, collection.kind, condition))
		.find(Boolean);
	if (!named || pim.indexLagMs > 0) return whole;
	const few = new Table<Entity>();
	for (const entity of named)
		if (whole.get(keyOf(collection, entity)) === entity) few.set(keyOf(collection, entity), entity);
	return few;
}

export function listEntities(call: Call, collection: Collection): StandInReply {
	const { pim, query } = call;
	const trim = readTrim(call);
	const conditions = parseSearch(query);
	// `scope` also keeps to the channel's category tree, unless the search names categories itself.
	if (trim.channel && !conditions.some(({ property }) => property === 'categories')) {
		conditions.push({
			property: 'categories',
			operator: 'IN CHILDREN',
			value: [trim.channel.category_tree],
			context: {},
		});
	}
	const matches = matcher(pim, query, collection.kind, conditions);
	const table = candidates(pim, collection, conditions);
	return paginate(call, {
		read: (cursor) => where(table.after(cursor), matches),
		cursorOf: (entity) => keyOf(collection, entity),
		window: PAGE_WINDOW,
		present: (entity) => ({
			_links: { self: link(call, `${collection.path}/${encodeCode(keyOf(collection, entity))}`) },
			...presentEntity(call, entity, collection.productKey, trim),
		}),
	});
}
