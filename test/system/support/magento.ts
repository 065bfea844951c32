import { json } from '../../../sandbox/kit/server';
import type { StandIns } from '../../../sandbox/stand-ins';

type Magento = StandIns['magento'];

export async function skusIn(magento: Magento): Promise<string[]> {
	const { body } = await magento.admin(
		'GET',
		'/rest/all/V1/products?searchCriteria[pageSize]=5000',
	);
	return body.items.map(({ sku }) => sku);
}

/** Makes the store refuse the first product that it is sent, each time. */
export function refuseOneProduct(magento: Magento, message: string) {
	const refused: { sku?: string } = {};
	magento.intercept(({ method, path, body }, proceed) => {
		if (method === 'GET' || !/\/V1\/products(\/[^/]+)?$/.test(path)) return proceed();
		const { product } = JSON.parse(body.toString());
		refused.sku ??= product?.sku;
		return product && product.sku === refused.sku ? json(400, { message }) : proceed();
	});
	return refused;
}
