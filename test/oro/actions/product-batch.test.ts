import { shirts, useProducts } from './product.support';

const { oro, attempt, held, rowsOf, upsert, tryUpsert, writes } = useProducts();

test('many products go in one batch, and each item gets its own outcome', async () => {
	const items = shirts(150).map((item, n) => (n % 10 ? item : { ...item, description: '<b>' }));
	const more = { items, onError: 'continueErrorOutput' } as const;
	const [saved, failed] = (await attempt('product.upsert', {}, more)).outputs;
	expect([saved.length, failed.length]).toEqual([135, 15]);
	for (const { json, pairedItem } of saved)
		expect(json).toMatchObject({ ...items[pairedItem.item], id: expect.any(String) });
	expect(failed[14].json.details).toMatchObject({
		sku: 'SHIRT-140',
		remedy: expect.stringMatching(/Close every tag/),
	});
	expect(oro.state.all('products')).toHaveLength(135);
	expect(writes()).toHaveLength(2);
});

test('a batch of updates changes one language and keeps the others', async () => {
	await upsert(shirts(12));
	await upsert(shirts(12, { name: '', 'name-fr_FR': 'Chemise', backOrder: true }));
	expect(
		rowsOf('productnames', 'SHIRT-11')
			.map(({ string }) => string ?? '')
			.sort(),
	).toEqual(['', 'Chemise', 'Shirt 11']);
	expect(oro.state.all('products')).toHaveLength(12);
	expect(writes().every(({ path }) => path.endsWith('/products'))).toBe(true);
});

test('rows for one SKU are written in their order', async () => {
	const output = await upsert([...shirts(12), ...shirts(12, { name: 'Later' })]);
	expect([output[0].outcome, output[12].outcome]).toEqual(['created', 'updated']);
	expect(held('SHIRT-0').name).toBe('Later');
});

test('a single item does not involve the queue', async () => {
	oro.consumer.pause();
	await upsert(shirts(1));
	expect(held('SHIRT-0').name).toBe('Shirt 0');
	expect(oro.state.all('asyncoperations')).toEqual([]);
});

test('with the queue stopped all is written, and nothing changes when it starts', async () => {
	oro.consumer.pause();
	await upsert(shirts(12), { queueWait: 0.1 });
	await upsert(shirts(12, { name: 'Newer' }), { queueWait: 0 });
	oro.consumer.drain();
	expect(oro.state.all('products').map(({ values }) => values.name)).toEqual(
		Array(12).fill('Newer'),
	);
	expect(oro.state.all('asyncoperations')).toHaveLength(1);
});

test('a long Wait for Queue outlasts a backlog of over two minutes', async () => {
	const now = Date.now;
	let polls = 0;
	const clock = jest.spyOn(Date, 'now').mockImplementation(() => now() + polls * 100_000);
	oro.consumer.pause();
	oro.intercept((request, proceed) => {
		if (/asyncoperations\/\d+$/.test(request.path) && ++polls % 3 === 0) oro.consumer.drain();
		return proceed();
	});
	await upsert(shirts(12), { queueWait: 600 }).finally(() => clock.mockRestore());
	expect(oro.state.all('products')).toHaveLength(12);
	expect(writes()).toHaveLength(2);
});

test('a user who may only update still has the updates written', async () => {
	await upsert(shirts(1));
	oro.denyPermission('products', 'create');
	const [updated, refused] = await tryUpsert(shirts(2, { material: 'Wool' }));
	expect(updated.outcome).toBe('updated');
	expect(refused.details).toMatchObject({ sku: 'SHIRT-1', httpStatus: 403 });
	expect(held('SHIRT-0').material).toBe('Wool');
});
