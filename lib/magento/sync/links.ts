import type { LinkType, Listing } from '../../catalog/listing';
import type { Change } from '../../sync/plan';
import type { ProductLink } from '../products';
import { skuKey } from '../sku';

const LINK_TYPES: Array<[LinkType, string]> = [
	['related', 'related'],
	['upSell', 'upsell'],
	['crossSell', 'crosssell'],
];

/** A product as it is, or in a preview will be, when all products are written. */
export interface LinkTarget {
	sku: string;
	isOurs: boolean;
}

const keysOf = (skus: string[]): string => JSON.stringify([...new Set(skus.map(skuKey))].sort());
const skusOf = (links: ProductLink[]): string[] => links.map((link) => link.linked_product_sku);

/** True when the links are surely right, without a look at their targets. */
export function hasLinks(held: ProductLink[], wanted: Listing['links']): boolean {
	return LINK_TYPES.every(([type, name]) => {
		const skus = wanted[type];
		return !skus || keysOf(skus) === keysOf(skusOf(held.filter((link) => link.link_type === name)));
	});
}

/** The whole new list, since a save replaces the links of every type (seen on 2.4.4). */
export function mergeLinks(
	{ sku, links: wanted }: Pick<Listing, 'sku' | 'links'>,
	held: ProductLink[],
	find: (sku: string) => LinkTarget | undefined,
): { links: ProductLink[]; changes: Change[] } {
	let links = held;
	const changes: Change[] = [];
	for (const [type, name] of LINK_TYPES) {
		if (!wanted[type]) continue;
		const before = held.filter((link) => link.link_type === name);
		const targets = new Set(
			wanted[type]
				.flatMap((target) => find(target)?.sku ?? [])
				.filter((target) => skuKey(target) !== skuKey(sku)),
		);
		const presentSku = (link: ProductLink): string =>
			find(link.linked_product_sku)?.sku ?? link.linked_product_sku;
		const kept = before.filter(
			(link) => targets.has(presentSku(link)) || !find(link.linked_product_sku)?.isOurs,
		);
		for (const link of kept) targets.delete(presentSku(link));
		if (kept.length === before.length && targets.size === 0) continue;
		const last = Math.max(0, ...kept.map(({ position = 0 }) => position));
		const added = [...targets].map((linked_product_sku, index) => ({
			sku,
			link_type: name,
			linked_product_sku,
			position: last + index + 1,
		}));
		links = [...links.filter((link) => link.link_type !== name), ...kept, ...added];
		changes.push({
			field: name,
			from: before.map(presentSku).sort(),
			to: [...kept.map(presentSku), ...targets].sort(),
		});
	}
	return { links, changes };
}
