import { byId } from '../../support/actions';
import { CONTINUE, png, useCatalog } from './catalog.support';

// No view is called `default` here.
const storeViews = [
	{ code: 'en', locale: 'en_US' },
	{ code: 'fr', locale: 'fr_FR' },
];
const { run, held, save, custom, admin, writes, addProduct } = useCatalog({ storeViews });
const inView = (...items: object[]) =>
	run('product.upsert', { storeView: byId('FR') }, { items, ...CONTINUE });

function addImage(name: string, view = 'all') {
	const content = { base64_encoded_data: png(name).toString('base64'), type: 'image/png', name };
	admin(
		'POST',
		'/products/A/media',
		{ entry: { media_type: 'image', types: ['image'], content } },
		view,
	);
}

test('writes global values by default', async () => {
	addProduct('A');
	await run('product.update', {}, { items: [{ sku: 'A', name: 'Bag' }] });
	expect(['all', 'en', 'fr'].map((view) => held('A', view).name)).toEqual(['Bag', 'Bag', 'Bag']);
});

test('a whole product sent to a view sets only what differs, so the rest keeps inheriting', async () => {
	addProduct('A', { description: 'Old' });
	const [product] = await run('product.get', { product: byId('A') });
	expect(await inView(product)).toMatchObject([{ result: 'unchanged' }]);
	expect(writes()).toEqual([]);
	await inView({ ...product, name: 'Sac' });
	save({ sku: 'A', status: 2, custom_attributes: custom({ description: 'New' }) });
	expect(held('A', 'fr')).toMatchObject({ name: 'Sac', description: 'New', status: 2 });
	expect(held('A').name).toBe('A');
});

test('equal translations do not clash on their URL keys', async () => {
	['A', 'B'].forEach((sku) => addProduct(sku));
	await inView({ sku: 'A', name: 'Sac' }, { sku: 'B', name: 'Sac' });
	expect(held('B', 'fr')).toMatchObject({ name: 'Sac', url_key: 'b' });
});

test('a view follows the global image after a save, and keeps one of its own', async () => {
	addProduct('A');
	addImage('old.png');
	await inView({ sku: 'A', name: 'Sac' });
	addImage('new.png');
	expect(held('A', 'fr').image).toBe('/n/e/new.png');
	addImage('own.png', 'fr');
	await inView({ sku: 'A', name: 'Cabas' });
	expect(held('A', 'fr')).toMatchObject({ name: 'Cabas', image: '/o/w/own.png' });
});

test('clearing in a view restores the global value', async () => {
	addProduct('A');
	await inView({ sku: 'A', name: 'Sac' });
	const parameters = { storeView: byId('fr'), options: { clearBlanks: true } };
	await run('product.update', parameters, { items: [{ sku: 'A', name: '' }] });
	expect(held('A', 'fr').name).toBe('A');
});

test('refuses to change what all views share, or to create, from a view', async () => {
	addProduct('A');
	const outputs = await inView({ sku: 'A', price: 5 }, { sku: 'B', name: 'Sac', price: 1 });
	expect(outputs[0].error).toBe("'price' is the same in all store views");
	expect(outputs[1].error).toContain('cannot be created');
	expect(writes()).toEqual([]);
});
