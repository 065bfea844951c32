import type { Context } from '../check';
import { startPolling } from '../workflow';
import { placeOrder } from './checkout';
import type { Shop } from './shop';
import { holds, where } from './table';

interface Watched {
	/** The trigger is filtered by it, so that it leaves the store's own records alone. */
	field: string;
	create(shop: Shop, name: string): Promise<unknown>;
}

const WATCHED: Record<string, Watched> = {
	product: { field: 'sku', create: (shop, sku) => shop.addProduct(sku) },
	category: {
		field: 'name',
		create: (shop, name) =>
			shop.send('POST', '/categories', {
				category: { name, parent_id: shop.rootCategoryId, is_active: false },
			}),
	},
	customer: {
		field: 'email',
		create: (shop, name) =>
			shop.send(
				'POST',
				'/customers',
				{ customer: { email: `${name}@example.com`, firstname: 'Test', lastname: 'Customer' } },
				shop.view,
			),
	},
	order: { field: 'customer_email', create: (shop, sku) => placeOrder(shop, sku, 'new-order') },
};

/** A published trigger must announce a record that is created after its first poll. */
export async function expectPoll(context: Context, shop: Shop, resource: string): Promise<void> {
	if (!WATCHED[resource]) throw new Error('No check covers this resource.');
	const { field, create } = WATCHED[resource];
	const name = shop.sku(`new-${resource}`);
	const trigger = await startPolling(context, {
		type: 'magentoTrigger',
		parameters: { resource, ...where(field, name, 'startsWith') },
		credentials: ['magentoIntegrationApi'],
	});
	try {
		await create(shop, name);
		holds(await trigger.waitFor((item) => String(item[field]).startsWith(name)), {
			event: 'created',
		});
	} finally {
		await trigger.unpublish();
	}
}
