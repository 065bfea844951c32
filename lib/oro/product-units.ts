import { InputError } from '../errors';
import type { OroClient } from './client';
import { linkedId } from './document';
import { findBySku, noSuchProduct, productQuery } from './product/lookup';

export interface ProductUnit {
	productId: string;
	unit: string;
	/** Of the product's unit precision, to which an inventory level belongs. */
	precisionId: string;
}

export interface UnitReference {
	sku: string;
	/** The primary unit by default. */
	unit?: string;
}

/** Looks the products up at once. The function then gives one's unit, or why there is none. */
export async function readProductUnits(
	client: OroClient,
	references: UnitReference[],
): Promise<(reference: UnitReference) => ProductUnit | InputError> {
	const products = await findBySku(
		client,
		references.map(({ sku }) => sku),
		productQuery(['primaryUnitPrecision', 'unitPrecisions']),
	);
	return ({ sku, unit }) => {
		const product = products.get(sku);
		if (!product) return noSuchProduct(sku);
		const primaryId = linkedId(product.record, 'primaryUnitPrecision');
		const units = product.related.all(product.record, 'unitPrecisions').map((precision) => ({
			productId: product.id,
			unit: linkedId(precision, 'unit') ?? '',
			precisionId: precision.id,
		}));
		const found = units.find((held) =>
			unit ? held.unit.toLowerCase() === unit.toLowerCase() : held.precisionId === primaryId,
		);
		return (
			found ??
			new InputError(
				`The product "${sku}" does not have the unit "${unit ?? 'primary'}"`,
				`Add the unit to the product, or choose one of: ${units.map((held) => held.unit).join(', ')}.`,
			)
		);
	};
}
