import { placeOrder } from './checkout';
import { Unavailable, holds, where } from './table';
import type { Area, Checks, Json, Run } from './table';

export const sales: Area = (shop) => {
	const sku = shop.sku('sold');
	let placed: Promise<number> | undefined;
	const order = () => (placed ??= placeOrder(shop, sku));
	const held = async () => shop.get(`/orders/${await order()}`);
	const documentOf = async (kind: string): Promise<Json> =>
		(await shop.find(`/${kind}s`, 'order_id', await order()))[0];

	/** The record is chosen by its number once, and by its ID once. */
	const reading = (kind: string, record: () => Promise<Json>): Checks => ({
		[`${kind}.get`]: async (run: Run) => {
			const { entity_id, increment_id: value } = await record();
			const byNumber = { __rl: true, mode: 'number', value };
			holds(await run({ [kind]: byNumber }), [{ entity_id, items: [{ sku }] }]);
		},
		[`${kind}.getAll`]: async (run: Run) => {
			const { entity_id, increment_id } = await record();
			holds(await run(where('entity_id', entity_id)), [{ increment_id }]);
		},
		[`${kind}.sendEmail`]: async (run: Run) => {
			await run({ [kind]: (await record()).entity_id }).catch((error: Error) => {
				if (!error.message.includes('did not confirm the email')) throw error;
				throw new Unavailable(error.message);
			});
			holds(await record(), { email_sent: 1 });
		},
	});

	return {
		'order.hold': async (run) => {
			await run({ order: await order() });
			holds(await held(), { state: 'holded' });
		},
		'order.unhold': async (run) => {
			await run({ order: await order() });
			holds(await held(), { state: 'new' });
		},
		'order.addComment': async (run) => {
			const { status } = await held();
			await run({ order: await order(), comment: 'Checked & ready' });
			const after = await held();
			holds(after.status, status);
			const comments = after.status_histories.filter(({ comment }: Json) => comment);
			holds(comments, [{ comment: 'Checked & ready', is_visible_on_front: 0 }]);
		},
		...reading('order', held),
		'invoice.create': async (run) => {
			const items = { item: [{ sku, qty: 1 }] };
			await run({ order: await order(), include: 'listed', items, comment: 'Part' });
			holds(await held(), { items: [{ qty_ordered: 2, qty_invoiced: 1 }] });
			holds(await documentOf('invoice'), { comments: [{ comment: 'Part' }] });
		},
		...reading('invoice', () => documentOf('invoice')),
		'shipment.create': async (run) => {
			const tracks = { track: [{ number: '1Z999', carrier: 'UPS' }] };
			await run({ order: await order(), tracks });
			holds(await documentOf('shipment'), {
				items: [{ sku, qty: 2 }],
				tracks: [{ track_number: '1Z999', carrier_code: 'ups' }],
			});
		},
		...reading('shipment', () => documentOf('shipment')),
		'order.cancel': async (run) => {
			const other = await placeOrder(shop, shop.sku('unsold'));
			await run({ order: other });
			holds(await shop.get(`/orders/${other}`), { state: 'canceled' });
		},
	};
};
