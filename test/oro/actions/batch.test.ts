import { runBatch } from '../../../lib/oro/batch';
import { BatchRequest } from '../../../lib/oro/batch-request';
import { build } from '../../../lib/oro/document';
import { clientInNode } from '../login.support';
import { addProduct, goOn, useShop } from './shop.support';

const { oro, run, held, writes } = useShop();
const product = (sku, precision = 0) => ({
	sku,
	names: [{ type: 'productnames', string: sku, fallback: null }],
	attributeFamily: { type: 'attributefamilies', id: 1 },
	inventory_status: { type: 'prodinventorystatuses', id: 'in_stock' },
	primaryUnitPrecision: {
		type: 'productunitprecisions',
		precision,
		unit: { type: 'productunits', id: 'item' },
	},
});

test('each item gets its outcome, wherever the error points', async () => {
	const id = addProduct(oro, 'OLD');
	const items = [
		product('NEW'),
		product('BAD', 11),
		{ id, featured: true },
		product('a b'),
		{ id, newArrival: true },
	];
	const output = await run('batch.write', {}, goOn(items));

	expect(output).toMatchObject([
		{ sku: 'NEW', outcome: 'created' },
		{
			error: expect.stringContaining('productunitprecisions/attributes/precision'),
			details: { sku: 'BAD' },
		},
		{ id, outcome: 'updated' },
		{ error: expect.stringContaining('/data/attributes/sku') },
		{ error: expect.stringContaining('earlier item') },
	]);
	expect(held('products')).toMatchObject([
		{ sku: 'OLD', featured: true, newArrival: false },
		{ sku: 'NEW' },
	]);
	expect(await run('batch.get', { batchId: output[0].batch })).toMatchObject([
		{ status: 'success', summary: { writeCount: 2 }, errors: [{ status: 400 }, { status: 400 }] },
	]);
});

test('errors past the first page are read', async () => {
	const items = Array.from({ length: 150 }, () => ({ name: '' }));
	const output = await run('batch.write', { recordType: 'customers' }, goOn(items));
	expect(output.filter(({ error }) => /should not be blank/.test(error))).toHaveLength(150);
});

test('a relationship is emptied on request', async () => {
	oro.state.create('customers', { name: 'Acme', group: '1' });
	await run('batch.write', {
		recordType: 'customers',
		record: '{"id": 1, "group": {"data": null}}',
	});
	expect(held('customers')[0].group).toBeNull();
});

test('a batch whose outcome cannot be read is not sent again, and is named', async () => {
	oro.intercept((request, proceed) =>
		request.path.includes('asyncoperations') ? { status: 403 } : proceed(),
	);
	await expect(
		run('batch.write', { recordType: 'customers', record: '{"name": "A"}' }),
	).rejects.toThrow(/Batch 1 was accepted/);
	expect(writes()).toEqual(['PATCH /customers']);
});

test('an item that would be saved without its included record is not sent', async () => {
	const item = {
		...build({ type: 'customers', attributes: { name: 'A' } }),
		included: [{ type: 'customergroups', id: 'x' }],
	};
	const { failures } = await runBatch(await clientInNode(oro.credentials), 'customers', [item]);
	expect(failures[0].message).toMatch(/No relationship leads/);
	expect(writes()).toEqual([]);
});

test.each([
	['failed', null],
	['success', { writeCount: 1 }],
])('no item passes for saved when a batch ends as %s with the summary %j', (status, summary) => {
	const items = ['A', 'B'].map((name) => build({ type: 'customers', attributes: { name } }));
	const failures = new BatchRequest(items).failuresOf({ id: '7', status, summary }, [
		{ title: 'crash' },
	]);
	expect(failures).toMatchObject(
		Array(2).fill({ facts: { mayHaveApplied: true, vendorMessage: 'crash' } }),
	);
});
