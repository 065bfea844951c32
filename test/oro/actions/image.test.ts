import { byId } from '../../support/actions';
import { useProducts } from './product.support';

const { oro, run, attempt, method, upsert } = useProducts();
const product = byId('TEE');

const file = (content: string, fileName = 'front.png', mimeType = 'image/png') => ({
	json: {},
	binary: { data: { data: Buffer.from(content).toString('base64'), fileName, mimeType } },
});
const upload = (items, parameters = {}) =>
	run('image.upload', { product, ...parameters }, { items });
const heldImages = () =>
	oro.state.all('productimages').map(({ id, values }) => {
		const { originalFilename, content } = oro.state.get('files', values.image).values;
		const roles = oro.state.find('productimagetypes', 'productImage', id);
		return [
			originalFilename,
			Buffer.from(String(content), 'base64').toString(),
			roles
				.map((role) => role.values.productImageTypeType)
				.sort()
				.join(' '),
		];
	});

beforeEach(() =>
	upsert([
		{ sku: 'TEE', name: 'Tee' },
		{ sku: 'MUG', name: 'Mug' },
	]),
);

test('the first image becomes the main one, and no picture is added twice', async () => {
	const output = await upload([file('one'), file('two', 'dir/back.png'), file('one', 'copy.png')]);
	expect(output.map(({ outcome }) => outcome)).toEqual(['created', 'created', 'unchanged']);
	expect(heldImages()).toEqual([
		['front.png', 'one', 'additional listing main'],
		['back.png', 'two', 'additional'],
	]);
});

test('a picture that is there already takes a role from another', async () => {
	await upload([file('one'), file('two', 'back.png')]);
	const output = await upload([file('two', 'back.png')], { roles: ['main'] });
	expect(output).toMatchObject([{ outcome: 'updated', roles: ['additional', 'main'] }]);
	expect(heldImages().map(([, , roles]) => roles)).toEqual([
		'additional listing',
		'additional main',
	]);
});

test('another picture of the same name replaces the old one only on request', async () => {
	await upload([file('one'), file('two')], { options: { replace: true } });
	expect(heldImages()).toEqual([['front.png', 'two', 'additional listing main']]);
	await upload([file('three')]);
	expect(heldImages().map(([, content]) => content)).toEqual(['two', 'three']);
});

test('a web page is not taken for a picture', async () => {
	const items = [file('<html>', 'front.png', 'text/html')];
	const { error } = await attempt('image.upload', { product }, { items });
	expect(error.message).toMatch(/no image but text\/html/);
	expect(heldImages()).toEqual([]);
});

test('images are listed, picked and downloaded', async () => {
	const [{ id }] = await upload([file('one')]);
	expect(await run('image.getAll', { product })).toMatchObject([
		{ id, sku: 'TEE', fileName: 'front.png', fileSize: 3 },
	]);
	const parameters = { resource: 'image', operation: 'download', product };
	expect((await method('listSearch', 'searchImages', parameters)).results).toEqual([
		{ name: 'front.png', value: id },
	]);
	const { outputs } = await attempt('image.download', { product, image: byId('front.png') });
	expect(outputs[0][0].binary.data).toMatchObject(file('one').binary.data);
});

test("Delete reaches only the product's own images", async () => {
	const [{ id }] = await upload([file('one'), file('two', 'back.png')]);
	const { error } = await attempt('image.delete', { product: byId('MUG'), image: byId(id) });
	expect(error.message).toMatch(/'Image' has no choice/);
	expect(await run('image.delete', { product, image: byId(id) })).toMatchObject([
		{ deleted: true },
	]);
	expect(heldImages().map(([name]) => name)).toEqual(['back.png']);
});
