import { unlessNotFound } from '../../lib/errors';
import { Unavailable, holds } from './table';
import type { Area } from './table';

export const stock: Area = (shop) => {
	const product = shop.sku('stock');
	const source = 'default';
	const sourceItems = () => shop.find('/inventory/source-items', 'sku', product);

	return {
		'stock.set': async (run) => {
			await shop.addProduct(product);
			await run({ product, source, quantity: '7', inStock: 'false' });
			holds(await shop.get(`/stockItems/${product}`), { qty: 7, is_in_stock: false });
		},
		'stock.get': async (run) =>
			holds(await run({ product }), [{ source_code: source, quantity: 7, is_in_stock: false }]),
		'stock.delete': async (run) => {
			if (!(await unlessNotFound(sourceItems())))
				throw new Unavailable('Multi-source inventory is off');
			holds(await run({ product, source }), [{ deleted: true }]);
			holds(await sourceItems(), []);
		},
	};
};
