import { MARKED, description, failuresIn, one, usd, useOro } from './oro.support';
import { value } from './sync.support';

const { setup, sync, edit, shelf, admin, patch, idOf } = useOro();

const isBatch = ({ method, path }) =>
	method === 'PATCH' && /\/(products|productprices)$/.test(path);

function addPrice(sku: string, quantity: number, list = '1') {
	const relationships = {
		priceList: one('pricelists', list),
		product: one('products', idOf(sku)),
		unit: one('productunits', 'each'),
	};
	const attributes = { quantity, value: '5', currency: 'USD' };
	admin('POST', '/productprices', { data: { type: 'productprices', attributes, relationships } });
}

test('a first run does what its preview showed, in batches, and a second writes nothing', async () => {
	const preview = await sync({ ...MARKED, preview: true });
	expect(preview.writes).toEqual([]);
	const first = await sync(MARKED);
	expect(first.summary).toMatchObject({ created: 29, failed: 0 });
	expect(first.changes).toEqual(preview.changes);
	expect(first.writes.filter(isBatch)).toHaveLength(3);
	expect((await shelf())['TENT-RIDGE-2']).toMatchObject({
		status: 'enabled',
		name: 'Ridge Tent for Two',
		'name@fr_FR': 'Tente Ridge deux places',
		'price@USD': 189,
		category: 'Outdoor / Camping / Tents',
		color: 'Green',
		weight: '2.4 kg',
		images: [{ roles: ['additional', 'listing', 'main'] }, { roles: ['additional'] }],
	});
	const second = await sync(MARKED);
	expect(second.summary.unchanged).toBe(29);
	expect(second.writes).toEqual([]);
});

test('with no queue consumer, everything is written singly', async () => {
	setup.shop.consumer.pause();
	const { summary, writes } = await sync({ options: { queueWait: 0.2 } });
	expect(summary).toMatchObject({ created: 29, failed: 0 });
	expect(writes.filter(isBatch).map(({ body }) => JSON.parse(body).data)).toMatchObject([
		[{ id: '0' }],
	]);
	expect((await shelf())['FLASK-500']['price@USD']).toBeGreaterThan(0);
});

test('with a Wait for Queue of 0, no batch is sent', async () => {
	const { writes } = await sync({ options: { queueWait: ' 0 ' } });
	expect(writes.filter(isBatch)).toEqual([]);
	expect(Object.keys(await shelf())).toHaveLength(29);
});

test("a language's row is reused, and a language that is not mapped is kept", async () => {
	setup.shop.addStructure({ localizations: ['it_IT'] });
	await sync();
	const names = () => admin('GET', `/products/${idOf('MAT-FOAM')}?include=names`).included;
	const { id } = names().find((row) => row.relationships.localization.data?.id === '3');
	const attributes = { string: 'Tappetino', fallback: null };
	admin('PATCH', `/productnames/${id}`, { data: { type: 'productnames', id, attributes } });
	await edit('/products/MAT-FOAM', { values: { name: value(' Tapis ', 'fr_FR') } });
	await sync();
	expect(names()).toHaveLength(4);
	expect((await shelf())['MAT-FOAM']).toMatchObject({
		'name@fr_FR': 'Tapis',
		'name@it_IT': 'Tappetino',
	});
	expect((await sync()).writes).toEqual([]);
});

test('a description that Oro would refuse is repaired once, with a warning', async () => {
	await edit('/products/MAT-FOAM', description('<p>Weighs < 6 kg<o:p></o:p>, <b>save {% today'));
	const { problems } = await sync();
	expect((await shelf())['MAT-FOAM'].description).toBe(
		'<p>Weighs &lt; 6 kg, <b>save &#123;% today</b></p>',
	);
	expect(problems.find(({ sku }) => sku === 'MAT-FOAM').cause).toMatch(/repaired/);
	expect((await sync()).writes).toEqual([]);
});

test('a change of family clears what only the former one had', async () => {
	await sync();
	patch('TENT-RIDGE-2', { attributes: { loose: 'Aisle 4' } });
	await edit('/products/TENT-RIDGE-2', { family: 'home_textiles' });
	await sync();
	const tent = (await shelf())['TENT-RIDGE-2'];
	expect(tent).toMatchObject({ family: 'home_textiles', loose: 'Aisle 4', color: 'Green' });
	expect([tent.warranty_years, tent.waterproof]).toEqual([undefined, undefined]);
});

test('a SKU that Oro refuses, or has in another letter case, fails by name', async () => {
	await edit('/products/BOLT%201.5', {
		identifier: 'BOLT 1.5',
		family: 'camping_gear',
		categories: ['tents'],
	});
	const first = await sync();
	expect(first.summary).toMatchObject({ created: 29, failed: 1 });
	expect(failuresIn(first.problems)[0].cause).toMatch(/does not accept the SKU "BOLT 1.5"/);

	patch('MAT-FOAM', { attributes: { sku: 'mat-foam' } });
	expect(failuresIn((await sync({ preview: true })).problems)).toMatchObject([
		{ sku: 'MAT-FOAM', cause: 'Oro has the SKU "mat-foam", and allows no "MAT-FOAM" beside it' },
	]);
});

test('a lost price removes its row and disables the product; tiers and other lists stay', async () => {
	await sync();
	const attributes = { name: 'Trade', priceListCurrencies: ['USD'] };
	const { id } = admin('POST', '/pricelists', { data: { type: 'pricelists', attributes } }).data;
	addPrice('MAT-FOAM', 10);
	addPrice('MAT-FOAM', 1, id);
	await edit('/products/MAT-FOAM', { values: { price: usd(null) } });
	await sync();
	const quantities = (list) =>
		admin(
			'GET',
			`/productprices?filter[priceList]=${list}&filter[product]=${idOf('MAT-FOAM')}`,
		).data.map((row) => row.attributes.quantity);
	expect([quantities('1'), quantities(id)]).toEqual([[10], [1]]);
	expect((await shelf())['MAT-FOAM'].status).toBe('disabled');
});

test('a new product whose price Oro refuses is not left on sale', async () => {
	setup.shop.intercept((request, proceed) =>
		request.method === 'POST' && request.path.endsWith('/productprices')
			? { status: 400, body: JSON.stringify({ errors: [{ title: 'form constraint' }] }) }
			: proceed(),
	);
	await sync({ selection: { families: ['kitchenware'] } });
	const statuses = Object.values<any>(await shelf()).map(({ status }) => status);
	expect(new Set(statuses)).toEqual(new Set(['disabled']));
});

test("an image that leaves the PIM goes, the next takes its roles, and the shop's own stays", async () => {
	await sync();
	const file = { content: 'AAAA', originalFilename: 'own.png', mimeType: 'image/png' };
	const relationships = {
		product: one('products', idOf('TENT-RIDGE-2')),
		image: one('files', 'f'),
	};
	admin('POST', '/productimages', {
		data: { type: 'productimages', relationships },
		included: [{ type: 'files', id: 'f', attributes: file }],
	});
	await edit('/products/TENT-RIDGE-2', { values: { image: value(null) } });
	const { writes } = await sync();
	expect(writes.map(({ method }) => method)).toEqual(['PATCH', 'DELETE']);
	expect((await shelf())['TENT-RIDGE-2'].images).toEqual([
		{ file: expect.stringMatching(/door/), roles: ['additional', 'listing', 'main'] },
		{ file: 'own.png', roles: [] },
	]);
});

test('a rename is followed by the marker, and a copy of the marker is not ours', async () => {
	await sync(MARKED);
	const id = idOf('MAT-FOAM');
	const { uuid } = setup.pim.admin('GET', '/products/MAT-FOAM').body as any;
	await edit(`/products-uuid/${uuid}`, { values: { sku: value('MAT-SOFT') } });
	patch('CAFE-SET', { attributes: { sku: 'CAFE-COPY' } });
	const { summary } = await sync({ ...MARKED, removal: 'delete' });
	expect(summary).toMatchObject({ created: 1, updated: 1, removed: 0 });
	expect(idOf('MAT-SOFT')).toBe(id);
	expect(Object.keys(await shelf())).toEqual(expect.arrayContaining(['CAFE-COPY', 'CAFE-SET']));
});

test('a create whose reply is lost is not made twice', async () => {
	let cuts = 1;
	setup.shop.intercept(async (request, proceed) => {
		const reply = await proceed();
		const isCreate = request.method === 'POST' && request.path.endsWith('/products');
		return isCreate && cuts-- > 0 ? 'cut' : reply;
	});
	const selection = { families: ['kitchenware'] };
	expect((await sync({ selection })).summary).toMatchObject({ created: 7, failed: 0 });
	expect((await sync({ selection })).writes).toEqual([]);
});
