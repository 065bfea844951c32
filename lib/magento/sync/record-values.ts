import type { Product } from '../products';
import { customValue } from '../records';
import type { CustomAttribute } from '../records';
import type { Values } from './context';
import type { Target } from './structure';

export const ENABLED = '1';
export const DISABLED = '2';
export const NOT_VISIBLE = '1';
export const CATALOG_AND_SEARCH = '4';

/** Magento ignores these among the custom attributes (seen on 2.4.4). */
const TOP_LEVEL = ['name', 'price', 'weight', 'status', 'visibility'] as const;

const topLevel = (code: string): (typeof TOP_LEVEL)[number] | undefined =>
	TOP_LEVEL.find((candidate) => candidate === code);

export function rawValue(product: Product | undefined, code: string): string | null {
	if (!product) return null;
	const member = topLevel(code);
	return String((member ? product[member] : customValue(product, code)) ?? '') || null;
}

/** Magento keeps the order that was sent, and that order means nothing. */
export function joinOptions(ids: string[]): string | null {
	return (
		[...new Set(ids)].sort((a, b) => a.localeCompare(b, 'en', { numeric: true })).join() || null
	);
}

/** The value in the form that `express` gives, so that the two can be compared. */
export function heldValue(product: Product | undefined, target: Target): string | null {
	const value = rawValue(product, target.code);
	if (value === null) return null;
	if (target.input === 'multiselect') return joinOptions(value.split(','));
	return target.backendType === 'decimal' ? String(Number(value)) : value;
}

/** The members of a product save that carry these values. */
export function bodyOf(values: Values): { custom_attributes: CustomAttribute[] } {
	const entries = [...values];
	const members = entries
		.filter(([code]) => topLevel(code))
		.map(
			([code, value]) => [code, value === null || code === 'name' ? value : Number(value)] as const,
		);
	return {
		...Object.fromEntries(members),
		custom_attributes: entries
			.filter(([code]) => !topLevel(code))
			.map(([attribute_code, value]) => ({ attribute_code, value })),
	};
}
