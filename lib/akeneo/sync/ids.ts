import { MODELS, PRODUCTS, PRODUCTS_BY_UUID } from '../products/collections';
import type { Collection, Entity } from '../products/collections';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

export interface Reference {
	collection: Collection;
	name: string;
}

/** A product's identifier, or a model's code. */
export const skuOf = ({ identifier, code }: Entity): string => identifier ?? code ?? '';

/** Products have had a UUID since 7.0. */
export const productIdOf = (product: Entity): string => product.uuid ?? `product:${skuOf(product)}`;

export const modelIdOf = (model: Entity): string => `model:${skuOf(model)}`;

/** Undefined for text that is not one of our ids. */
export function parseId(id: string): Reference | undefined {
	if (UUID.test(id)) return { collection: PRODUCTS_BY_UUID, name: id.toLowerCase() };
	const [, kind, name] = /^(product|model):(.+)$/.exec(id) ?? [];
	return kind ? { collection: kind === 'model' ? MODELS : PRODUCTS, name } : undefined;
}
