import { holds } from './table';
import type { Area } from './table';

export const prices: Area = (shop) => {
	const product = shop.sku('price');
	const held = (kind: string) =>
		shop.send('POST', `/products/${kind}-information`, { skus: [product] });
	const nextYear = new Date().getFullYear() + 1;
	const [from, to] = [`${nextYear}-01-02`, `${nextYear}-03-04`];

	return {
		'price.setBase': async (run) => {
			await shop.addProduct(product);
			await run({ product, price: '19,90' });
			holds(await shop.product(product), { price: 19.9 });
		},
		'price.getBase': async (run) => holds(await run({ product }), [{ price: 19.9, store_id: 0 }]),
		'price.setSpecial': async (run) => {
			await run({ product, price: '15', from, to });
			holds(await shop.product(product), {
				special_price: 15,
				special_from_date: `${from} 00:00:00`,
				special_to_date: `${to} 00:00:00`,
			});
		},
		'price.setSpecial, without the former dates': async (run) => {
			await run({ product, price: '14' });
			holds(await shop.product(product), { special_price: 14, special_to_date: undefined });
		},
		'price.getSpecial': async (run) => holds(await run({ product }), [{ price: 14 }]),
		'price.deleteSpecial': async (run) => {
			holds(await run({ product }), [{ deleted: true }]);
			holds(await shop.product(product), { special_price: undefined });
		},
		'price.setTier': async (run) => {
			const tiers = [
				{ quantity: 5, price: 18 },
				{ quantity: 10, price: 17 },
			];
			await run({ product, quantity: '={{ $json.quantity }}', price: '={{ $json.price }}' }, tiers);
			holds(await held('tier-prices'), tiers);
		},
		'price.getTier': async (run) => holds(await run({ product }), [{ price: 18 }, { price: 17 }]),
		'price.deleteTier': async (run) => {
			await run({ product, quantity: '5' });
			holds(await held('tier-prices'), [{ quantity: 10 }]);
		},
		'price.deleteTier, all of them': async (run) => {
			holds(await run({ product, tiers: 'all' }), [{ deleted: true }]);
			holds(await held('tier-prices'), []);
		},
	};
};
