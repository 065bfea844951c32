import { byId } from '../../support/actions';
import { usePim } from './structure.support';

describe('media files', () => {
	const { pim, run, attempt, held, method } = usePim();
	const content = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 255, 13, 10]);
	const items = [
		{
			json: {},
			binary: {
				data: { data: content.toString('base64'), mimeType: 'image/png', fileName: 'été 1.png' },
			},
		},
	];

	test('an upload becomes the value, and downloads byte for byte', async () => {
		const [{ code }] = await run(
			'mediaFile.upload',
			{ product: byId('MAT-FOAM'), attribute: byId('image') },
			{ items },
		);
		expect(held('/products/MAT-FOAM').values.image[0].data).toBe(code);
		const { outputs } = await attempt('mediaFile.download', { mediaFile: byId(code) });
		expect(outputs[0][0].binary.data).toMatchObject({
			data: content.toString('base64'),
			fileName: 'été 1.png',
			mimeType: 'image/png',
		});
		expect(await run('mediaFile.get', { mediaFile: byId(code) })).toMatchObject([
			{ code, size: 8 },
		]);
		expect(await run('mediaFile.getAll', { returnAll: true })).toHaveLength(
			pim.state.mediaFiles.all().length,
		);
		expect((await method('listSearch', 'mediaFileSearch', {}, 'été')).results).toEqual([
			{ name: 'été 1.png', value: code },
		]);
	});

	test('a file that belongs to the model is refused on its variant', async () => {
		const { error } = await attempt(
			'mediaFile.upload',
			{ product: byId('FLASK-500'), attribute: byId('image') },
			{ items },
		);
		expect(error.description).toContain('product model "FLASK"');
		const [{ code }] = await run(
			'mediaFile.upload',
			{ attachTo: 'productModel', productModel: byId('FLASK'), attribute: byId('image') },
			{ items },
		);
		expect(held('/products/FLASK-500').values.image[0].data).toBe(code);
	});

	test('only image and file attributes are offered', async () => {
		const { results } = await method('listSearch', 'mediaAttributeSearch');
		expect(results.map(({ value }: any) => value)).toEqual(['care_guide', 'detail_image', 'image']);
	});

	test.each(['getDraft', 'submitDraft'])(
		'%s names the edition that it needs',
		async (operation) => {
			const { error } = await attempt(`product.${operation}`, { product: byId('MAT-FOAM') });
			expect(error.description).toContain('Enterprise Edition');
		},
	);
});

describe('drafts', () => {
	const { pim, run, write, held } = usePim({ edition: 'enterprise' });

	test.each([
		['product', 'products', 'MAT-FOAM'],
		['productModel', 'product-models', 'FLASK'],
	])('a %s draft is read, submitted and approved', async (resource, path, key) => {
		pim.withholdOwnership();
		const target = { [resource]: byId(key) };
		await write(`${resource}.update`, [{ material: 'Cork' }], target);
		expect(await run(`${resource}.getDraft`, target)).toMatchObject([
			{ material: 'Cork', workflow_status: 'draft_in_progress' },
		]);
		await run(`${resource}.submitDraft`, target);
		pim.approveProposal(key);
		expect(held(`/${path}/${key}`).values.material[0].data).toBe('Cork');
	});
});
