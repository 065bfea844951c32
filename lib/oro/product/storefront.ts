import { isRecord } from '../../collections';
import { flatten } from '../document';
import { textIn } from '../structure-lists';
import type { HeldProduct } from './held';

export const STOREFRONT_QUERY = {
	include: 'category,variantProducts',
	'fields[mastercatalogcategories]': 'title',
};

function labelsOf(value: unknown): unknown {
	if (Array.isArray(value)) return value.map(labelsOf);
	return isRecord(value) && 'targetValue' in value ? value.targetValue : value;
}

/** A storefront product, which Oro has localized already, with its attributes as plain columns. */
export function storefrontRow({ record, related }: HeldProduct): Record<string, unknown> {
	const { productAttributes, ...flat } = flatten(record);
	const attributes = Object.entries(isRecord(productAttributes) ? productAttributes : {}).map(
		([name, value]) => [Object.hasOwn(flat, name) ? `${name}-attribute` : name, labelsOf(value)],
	);
	return {
		...flat,
		...Object.fromEntries(attributes),
		category: textIn(related.one(record, 'category'), 'title') || null,
		variants: related.all(record, 'variantProducts').map((variant) => textIn(variant, 'sku')),
	};
}
