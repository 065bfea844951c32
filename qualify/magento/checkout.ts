import { ApiError } from '../../lib/errors';
import type { Shop } from './shop';
import { Unavailable } from './table';
import type { Json } from './table';

/** A guest buys two of a new product, with the shipping and payment that a new store has. Gives the order's ID. */
export async function placeOrder(shop: Shop, sku: string, buyer = 'guest'): Promise<number> {
	await shop.addProduct(sku);
	const { available_regions: regions } = await shop.get('/directory/countries/US', shop.view);
	const address = {
		...{ firstname: 'Test', lastname: 'Guest', email: shop.email(buyer), telephone: '5550100' },
		...{ street: ['1 Main St'], city: 'Austin', postcode: '78701' },
		...{ country_id: 'US', region_id: regions.find(({ code }: Json) => code === 'TX').id },
	};
	const cart = `/guest-carts/${await shop.send('POST', '/guest-carts', undefined, shop.view)}`;
	await shop.send('POST', `${cart}/items`, { cartItem: { sku, qty: 2 } }, shop.view);
	try {
		const addressInformation = {
			shipping_address: address,
			billing_address: address,
			shipping_carrier_code: 'flatrate',
			shipping_method_code: 'flatrate',
		};
		await shop.send('POST', `${cart}/shipping-information`, { addressInformation }, shop.view);
		const payment = { paymentMethod: { method: 'checkmo' } };
		return Number(await shop.send('PUT', `${cart}/order`, payment, shop.view));
	} catch (error) {
		if (!(error instanceof ApiError) || !/carrier|payment method|guest/i.test(error.message))
			throw error;
		throw new Unavailable(
			`A test order needs guest checkout, Flat Rate to the US, and Check / Money Order. ${error.message}`,
		);
	}
}
