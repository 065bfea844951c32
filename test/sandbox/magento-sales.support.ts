import { startMagento } from '../../sandbox/magento';
import { placeOrder, salesOf } from '../../sandbox/magento/sales';

export const filter = (field, value) =>
	`searchCriteria[filterGroups][0][filters][0][field]=${field}&searchCriteria[filterGroups][0][filters][0][value]=${value}`;

/** A store that sells mugs at 10 and lamps at 24.50, and holds five of each. */
export async function startShop(options = {}) {
	const magento = await startMagento(options);
	magento.oauth.allowBearer(true);
	async function send(method, path, body = undefined) {
		const response = await fetch(`${magento.url}/rest/V1/${path}`, {
			method,
			headers: {
				authorization: `Bearer ${magento.oauth.keys.accessToken}`,
				'content-type': 'application/json',
			},
			body: JSON.stringify(body),
		});
		const reply: any = await response.json();
		return response.ok ? reply : { status: response.status, ...reply };
	}
	for (const [sku, price] of Object.entries({ mug: 10, lamp: 24.5 })) {
		const extension_attributes = { stock_item: { qty: 5, is_in_stock: true } };
		await send('POST', 'products', {
			product: {
				sku,
				name: sku,
				price,
				weight: 1,
				status: 1,
				attribute_set_id: 4,
				extension_attributes,
			},
		});
	}
	return {
		magento,
		send,
		get: (path) => send('GET', path),
		post: (path, body = {}) => send('POST', path, body),
		mails: salesOf(magento.state).mails,
		buy: (items, buyer = {}) => placeOrder(magento.state, { items, ...buyer }),
	};
}
