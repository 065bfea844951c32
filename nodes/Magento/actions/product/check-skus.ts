import { failsAlone } from '../../../../lib/errors';
import type { ConnectorError } from '../../../../lib/errors';
import type { MagentoClient } from '../../../../lib/magento/client';
import { requireIn } from '../../../../lib/magento/products';
import type { ProductRecord } from '../../../../lib/magento/records';
import { findProducts } from '../../../../lib/magento/sku';

export type KnownProduct = Pick<ProductRecord, 'sku' | 'type_id'>;

/** Gives an error that concerns one line as that line's outcome. */
export async function alone<T>(work: () => T | Promise<T>): Promise<T | ConnectorError> {
	try {
		return await work();
	} catch (error) {
		return failsAlone(error) ? error : Promise.reject(error);
	}
}

/** For each line its product, as Magento spells it. The bulk routes pass over an unknown SKU. */
export async function checkSkus(
	client: MagentoClient,
	lines: Array<{ sku: string }>,
): Promise<Array<KnownProduct | ConnectorError>> {
	const skus = new Set(lines.map(({ sku }) => sku));
	const found = await findProducts<KnownProduct>(client, skus, { fields: 'sku,type_id' });
	return Promise.all(lines.map(async ({ sku }) => alone(() => requireIn(found, sku))));
}
