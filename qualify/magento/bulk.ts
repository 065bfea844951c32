import { Unavailable, holds } from './table';
import type { Area } from './table';

const MAX_WAIT_SECONDS = 90;

export const bulk: Area = (shop) => {
	const [held, added] = ['bulk-held', 'bulk-new'].map(shop.sku);
	let bulkUuid: string | undefined;

	return {
		'bulk.upsertProducts': async (run) => {
			await shop.addProduct(held);
			const items = [
				{ sku: held, price: 7 },
				{ sku: added, name: added, price: 8 },
			];
			const parameters = { attributeSet: shop.defaultSetId, wait: true, maxWait: MAX_WAIT_SECONDS };
			const output = await run(parameters, items).catch((error: Error) => {
				if (!error.message.includes('still in the queue')) throw error;
				throw new Unavailable(`No consumer took the bulk in ${MAX_WAIT_SECONDS} seconds`);
			});
			bulkUuid = output[0].bulk_uuid;
			holds([await shop.product(held), await shop.product(added)], items);
		},
		'bulk.getStatus': async (run) => {
			if (!bulkUuid) throw new Unavailable('No bulk was carried out');
			holds(await run({ bulkUuid }), [
				{ operation_id: 0, status: 'complete' },
				{ operation_id: 1, status: 'complete' },
			]);
		},
	};
};
