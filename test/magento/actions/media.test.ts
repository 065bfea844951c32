import { byId } from '../../support/actions';
import { CONTINUE, png, useCatalog } from './catalog.support';

const { run, method, held, save, addProduct } = useCatalog();
const product = byId('A/1');
const gallery = () => held('A/1').media_gallery_entries;

function upload(content: Buffer, details = {}, fileName = 'Front (1).jpg') {
	const data = { data: content.toString('base64'), mimeType: 'application/octet-stream', fileName };
	return run(
		'media.upload',
		{ product, details },
		{ items: [{ json: {}, binary: { data } }], ...CONTINUE },
	);
}

beforeEach(() => void addProduct('A/1'));

test('adds a file once, whatever its name, and tells apart files of one name', async () => {
	expect(await upload(png('a'))).toMatchObject([{ sku: 'A/1', uploaded: true }]);
	expect(await upload(png('a'), { label: 'Front' }, 'other.png')).toMatchObject([
		{ uploaded: false },
	]);
	await upload(png('b'), { roles: ['thumbnail'] });
	expect(gallery()).toMatchObject([
		{ label: 'Front', position: 1, types: ['image', 'small_image', 'swatch_image'] },
		{ position: 2, types: ['thumbnail'] },
	]);
});

test('refuses a file that is no image of a kind that Magento takes', async () => {
	expect((await upload(Buffer.from('RIFF0000WEBP')))[0].error).toContain('not a JPEG, PNG or GIF');
});

test('lists, updates and deletes an image', async () => {
	await upload(png('a'), { label: 'Front' });
	const [{ id, file }] = await run('media.getAll', { product, returnAll: true });
	const editor = { resource: 'media', operation: 'delete', product };
	await expect(
		method('listSearch', 'searchProductImages', {
			...editor,
			product: { __rl: true, mode: 'list', value: '' },
		}),
	).rejects.toThrow("Choose the 'Product' first");
	expect((await method('listSearch', 'searchProductImages', editor)).results).toMatchObject([
		{ value: `${id}` },
	]);
	expect(await method('loadOptions', 'getImageRoles')).toContainEqual({
		name: 'Base',
		value: 'image',
	});
	await run('media.update', { product, media: byId(file), details: { disabled: true } });
	expect(gallery()).toMatchObject([{ label: 'Front', disabled: true }]);
	expect(await run('media.delete', { product, media: byId(id) })).toMatchObject([
		{ deleted: true },
	]);
	expect(gallery()).toEqual([]);
});

test('says when a store view keeps an image from being deleted, with a remedy that works', async () => {
	const [{ id }] = await upload(png('a'));
	save({ sku: 'A/1', name: 'Sac' }, 'fr');
	const image = { product, media: byId(id) };
	expect((await run('media.delete', image, CONTINUE))[0].error).toContain('kept the image');
	await run('media.update', { ...image, storeView: byId('fr'), details: { roles: [] } });
	await run('media.delete', image);
	expect(gallery()).toEqual([]);
});
