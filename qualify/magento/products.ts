import { holds, pluck, where } from './table';
import type { Area } from './table';

export const products: Area = (shop) => {
	const { attribute, attributeSet, prefix } = shop.names;
	// A slash and a space in a path are where Magento's versions sign differently.
	const [small, medium, parent, spare] = ['S/1 é', 'M', 'parent', 'spare'].map(shop.sku);
	const below = `/configurable-products/${parent}`;
	const children = async () => pluck(await shop.get(`${below}/children`), 'sku').sort();

	return {
		'product.create': async (run) => {
			await run({ attributeSet }, [
				{ sku: small, name: small, price: '12,50', qty: 3, [attribute]: 'S' },
				{ sku: parent, name: parent, type_id: 'configurable' },
				{ sku: spare, name: spare, price: 1 },
			]);
			const options = await shop.get(`/products/attributes/${attribute}/options`);
			holds(await shop.product(small), {
				price: 12.5,
				stock_item: { qty: 3, is_in_stock: true },
				[attribute]: options[pluck(options, 'label').indexOf('S')].value,
			});
			holds(await shop.product(parent), { type_id: 'configurable' });
		},
		'product.upsert': async (run) => {
			await run({ attributeSet }, [
				{ sku: medium, name: medium, price: 14, [attribute]: 'M' },
				{ sku: small, description: 'Crème & <b>more</b>', related_skus: spare },
			]);
			holds(await shop.product(medium), { price: 14 });
			holds(await shop.product(small), {
				price: 12.5,
				description: 'Crème & <b>more</b>',
				product_links: [{ link_type: 'related', linked_product_sku: spare }],
			});
		},
		'product.update': async (run) => {
			await run({ options: { clearBlanks: true } }, [{ sku: small, weight: 2, description: '' }]);
			holds(await shop.product(small), { weight: 2, description: undefined, name: small });
		},
		'product.update, in a store view': async (run) => {
			await run({ storeView: shop.view }, [{ sku: small, name: `${prefix} petit` }]);
			const { name, url_key } = await shop.product(small);
			holds(name, small);
			holds(await shop.product(small, shop.view), { name: `${prefix} petit`, url_key });
		},
		'product.update, to a new SKU': async (run) => {
			const { id } = await shop.product(spare);
			await run({ product: spare, options: { newSku: `${spare}2` } }, [{ price: 2 }]);
			holds(await shop.find('/products', 'sku', spare), [{ id, sku: `${spare}2`, price: 2 }]);
		},
		'product.get': async (run) =>
			holds(await run({ product: small }), [
				{ sku: small, price: 12.5, attribute_set: attributeSet, [attribute]: 'S' },
			]),
		'product.getAll': async (run) =>
			holds(await run(where(attribute, 'M')), [{ sku: medium, [attribute]: 'M' }]),
		'product.delete': async (run) => {
			await run({ product: `${spare}2` });
			holds(await shop.find('/products', 'sku', spare), []);
		},

		'configurable.link': async (run) => {
			await run({ product: parent, children: `${small}, ${medium}`, axes: [attribute] });
			holds(await children(), [medium, small]);
		},
		'configurable.getAxes': async (run) =>
			holds(await run({ product: parent }), [{ attribute_code: attribute }]),
		'configurable.getChildren': async (run) =>
			holds(pluck(await run({ product: parent }), 'sku').sort(), [medium, small]),
		'configurable.unlink': async (run) => {
			await run({ product: parent, children: small });
			holds(await children(), [medium]);
		},

		'customCall.send': async (run) => {
			const body = JSON.stringify({ product: { price: 15 } });
			holds(await run({ method: 'PUT', path: `/V1/products/${medium}`, body }), [{ sku: medium }]);
			holds(await shop.product(medium), { price: 15 });
		},
	};
};
