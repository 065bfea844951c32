import { MagentoError } from '../rest/errors';
import { float, int, object, text } from '../rest/input';
import type { Read } from '../rest/input';
import type { Json } from '../rest/route';
import type { MagentoState } from '../state';
import type { Product, ProductLink } from './product';
import { noProductWithSku } from './products';

/** In the order in which Magento lists them. */
export const LINK_TYPES = [
	{ code: 1, name: 'related' },
	{ code: 5, name: 'crosssell' },
	{ code: 4, name: 'upsell' },
	{ code: 3, name: 'associated' },
];

export const linkInput = object('Catalog/Api/Data/ProductLinkInterface', {
	sku: text,
	link_type: text,
	linked_product_sku: text,
	linked_product_type: text,
	position: int,
	extension_attributes: object('Catalog/Api/Data/ProductLinkExtensionInterface', { qty: float }),
});

export function checkLinkType(type: string): void {
	if (!LINK_TYPES.some(({ name }) => name === type))
		throw new MagentoError(404, 'The "%1" link type is unknown. Verify the type and try again.', [
			type,
		]);
}

/** Of two equal links the later wins, and a link to the product itself is dropped. */
export function resolveLinks(
	sent: Read<typeof linkInput>[],
	owner: Product,
	state: MagentoState,
	kept: ProductLink[] = [],
): ProductLink[] {
	const added = sent.map((link): ProductLink => {
		const sku = link.linked_product_sku ?? '';
		const target = state.products.bySku(sku);
		if (!target) throw noProductWithSku(sku);
		return { type: link.link_type ?? '', productId: target.id, position: link.position ?? 0 };
	});
	const distinct = new Map([...kept, ...added].map((one) => [`${one.type} ${one.productId}`, one]));
	return [...distinct.values()].filter(({ productId }) => productId !== owner.id);
}

export function presentLinks({ sku, links }: Product, state: MagentoState): Json[] {
	return LINK_TYPES.flatMap(({ name }) =>
		links.filter(({ type }) => type === name).sort((a, b) => a.position - b.position),
	).flatMap(({ type, productId, position }) =>
		state.products.byIds([productId]).map((target) => ({
			sku,
			link_type: type,
			linked_product_sku: target.sku,
			linked_product_type: target.typeId,
			position,
		})),
	);
}
