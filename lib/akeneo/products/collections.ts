import { isRecord } from '../../collections';
import { InputError } from '../../errors';
import { encodeCode } from '../client';
import type { ValueRecord } from '../records';

/** One of Akeneo's three routes to products and product models. */
export interface Collection {
	path: string;
	/** The property that names a record there. */
	key: 'identifier' | 'uuid' | 'code';
	noun: 'product' | 'product model';
}

export const PRODUCTS: Collection = { path: '/products', key: 'identifier', noun: 'product' };
export const PRODUCTS_BY_UUID: Collection = {
	path: '/products-uuid',
	key: 'uuid',
	noun: 'product',
};
export const MODELS: Collection = { path: '/product-models', key: 'code', noun: 'product model' };

/** A list of codes, or of objects where the association has quantities. */
export type Links = Record<string, Record<string, unknown[]>>;

/** A product or a product model. */
export interface Entity {
	identifier?: string | null;
	uuid?: string;
	code?: string;
	enabled?: boolean;
	family?: string | null;
	family_variant?: string;
	parent?: string | null;
	categories?: string[];
	groups?: string[];
	values: Record<string, ValueRecord[] | undefined>;
	associations?: Links;
	quantified_associations?: Links;
	created: string;
	updated: string;
	metadata?: { workflow_status?: string };
	completenesses?: ValueRecord[];
	quality_scores?: ValueRecord[];
}

/** Akeneo's `search` parameter. */
export type Search = Record<string, Array<{ operator: string; value?: unknown }>>;

export function pathOf({ path, key }: Collection, name: string): string {
	if (key !== 'uuid' || /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(name))
		return `${path}/${encodeCode(name)}`;
	throw new InputError(
		`"${name}" is not a UUID`,
		'Give the UUID with its hyphens, or name the product by its identifier.',
	);
}

export function dataAt(
	entity: Entity | undefined,
	code: string,
	{ locale, scope }: Omit<ValueRecord, 'data'>,
): unknown {
	return entity?.values[code]?.find((value) => value.locale === locale && value.scope === scope)
		?.data;
}

export const recordsIn = (data: unknown): Array<Record<string, unknown>> =>
	Array.isArray(data) ? data.filter(isRecord) : [];
