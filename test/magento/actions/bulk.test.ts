import { CONTINUE, useCatalog } from './catalog.support';

const { run, held, skus, writes, server, addProduct, addAttribute } = useCatalog();
const send = (items: object[], parameters: object = { wait: true }) =>
	run('bulk.upsertProducts', parameters, { items, ...CONTINUE });
const fresh = (sku: string) => ({ sku, name: sku, price: 1 });

test('gives each item its own outcome from one bulk', async () => {
	['A', 'Same'].forEach((sku) => addProduct(sku));
	const items = [
		{ sku: 'Free', name: 'Free' },
		{ sku: 'A', price: '2,50' },
		fresh('B'),
		fresh('b'),
		{ sku: 'Same', price: 10 },
	];
	expect(await send(items)).toMatchObject([
		{ error: expect.stringContaining('"Price"'), details: { sku: 'Free' } },
		{ sku: 'A', status: 'complete' },
		{ sku: 'B', status: 'complete' },
		{ error: expect.stringContaining('same SKU') },
		{ status: 'unchanged' },
	]);
	expect([skus(), held('A').price, writes().length]).toEqual([['A', 'Same', 'B'], 2.5, 1]);
});

test('queues without waiting, and reports the status later', async () => {
	server().state.bulk.stopConsumer();
	const [{ bulk_uuid: bulkUuid, status }] = await send([fresh('A')], {});
	expect([status, skus()]).toEqual(['open', []]);
	server().state.bulk.startConsumer();
	expect(await run('bulk.getStatus', { bulkUuid, wait: true })).toMatchObject([
		{ operation_id: 0, status: 'complete' },
	]);
	expect(skus()).toEqual(['A']);
});

test('stops waiting at the deadline, and names the bulk', async () => {
	server().state.bulk.stopConsumer();
	expect(await send([fresh('A')], { wait: true, maxWait: 0.3 })).toMatchObject([
		{
			error: expect.stringContaining('still in the queue'),
			details: { bulk_uuid: expect.any(String) },
		},
	]);
});

test('notices an attribute that the consumer dropped', async () => {
	await send([fresh('A')]);
	addAttribute('fabric', 'text');
	expect((await send([{ sku: 'A', fabric: 'Wool' }]))[0].error).toContain("without 'fabric'");
});
