import { json } from '../../sandbox/kit/server';
import { category, family, field, option, useStructure } from './magento-structure.support';

const store = useStructure();
const { sync, run, admin, tree, sets, optionLabels, addAttribute } = store;
const addCategory = (name: string, parent_id = 2) =>
	admin('POST', '/categories', { category: { name, parent_id, is_active: true } }).id;
const addProduct = (categoryId: number, marker?: string) =>
	admin('POST', '/products', {
		product: {
			sku: 'p',
			name: 'p',
			price: 1,
			attribute_set_id: 4,
			custom_attributes: [
				{ attribute_code: 'category_ids', value: [String(categoryId)] },
				{ attribute_code: 'akeneo_id', value: marker ?? null },
			],
		},
	});
const men = category('men', null, 'Men', 'Hommes');
const women = category('women', null, 'Women');

describe('categories', () => {
	it('creates the tree with its translations', async () => {
		const parts = { categories: [men, category('men_hats', 'men', '帽子')] };
		const preview = await run(parts, { preview: true });
		expect(preview.structure.category('men_hats')).toEqual({ path: 'Men / 帽子' });
		await sync(parts);
		expect(tree()).toEqual(['Men', 'Men/帽子']);
		expect(tree('fr')).toEqual(['Hommes', 'Hommes/帽子']);
	});

	it("adopts by name path, and leaves the shop's others alone", async () => {
		const hats = addCategory('hats', addCategory('Gentlemen'));
		const sale = addCategory('Sale');
		const { structure } = await sync({
			categories: [category('m', null, 'Gentlemen'), category('h', 'm', 'Hats')],
		});
		expect(structure.category('h')?.id).toBe(hats);
		expect([hats, sale].map(structure.isOurCategory)).toEqual([true, false]);
		expect(tree()).toEqual(['Gentlemen', 'Gentlemen/Hats', 'Sale']);
	});

	it('follows a rename with a move', async () => {
		const first = await sync({ categories: [men, women, category('hats', 'men', 'Hats')] });
		const id = first.structure.category('hats')!.id!;
		addProduct(id, 'uuid');
		const { structure } = await sync({
			categories: [men, women, category('hats', 'women', 'Caps')],
		});
		expect(structure.category('hats')).toEqual({ id, path: 'Women / Caps' });
		expect(tree()).toEqual(['Men', 'Women', 'Women/Caps']);
	});

	it('follows a parent and a child that change places', async () => {
		await sync({ categories: [category('a', null), category('b', 'a')] });
		await sync({ categories: [category('b', null), category('a', 'b')] });
		expect(tree()).toEqual(['b', 'b/a']);
	});

	it('keeps a view in step after it lost its translation', async () => {
		await sync({ categories: [men] });
		await sync({ categories: [category('men', null, 'Men')] });
		await sync({ categories: [category('men', null, 'Gents')] });
		expect(tree('fr')).toEqual(['Gents']);
	});

	it("never moves the shop's own category that has the same URL key", async () => {
		addCategory('Hats');
		addCategory('Socks', addCategory('Sale'));
		const shoes = addCategory('Shoes');
		const categories = [men, category('hats', 'men')];
		await sync({ categories });
		addProduct(shoes);
		await sync({ categories: [...categories, category('shoes', 'men'), category('socks', 'men')] });
		expect(tree().join()).toBe('Hats,Men,Men/hats,Men/shoes,Men/socks,Sale,Sale/Socks,Shoes');
	});

	it('builds below a chosen category', async () => {
		await sync({ categories: [men] }, { rootCategoryId: addCategory('PIM') });
		expect(tree()).toEqual(['PIM', 'PIM/Men']);
	});

	it('fails a refused category with its children, and goes on', async () => {
		const parts = { categories: [men, category('hats', 'men'), women] };
		const stop = store.shop.intercept((request: any, proceed: any) =>
			String(request.body).includes('"Men"') ? json(400, { message: 'No' }) : proceed(),
		);
		const { problems, structure } = await run(parts);
		expect(problems).toMatchObject([{ category: 'men' }, { category: 'hats' }]);
		expect(tree()).toEqual(['Women']);
		stop();
		expect((await run(parts)).structure.signature).not.toBe(structure.signature);
	});
});

describe('settings', () => {
	const parts = { categories: [men], fields: [field('a')] };
	const writes = () => store.shop.requests.filter(({ method }: any) => method !== 'GET');

	it.each([
		[{ website: 'outlet' }, /no website "outlet"/],
		[{ rootCategoryId: 99 }, /no category with the ID 99/],
		[{ rootCategoryId: 1 }, /no category with the ID 1/],
	])('refuses %j before any write', async (settings, message) => {
		await expect(run(parts, settings)).rejects.toThrow(message);
		expect(writes()).toEqual([]);
	});

	it('refuses a marker of another type before any write', async () => {
		addAttribute('akeneo_id', 'select');
		await expect(run(parts)).rejects.toThrow(/"akeneo_id" is not a text field/);
		expect(writes()).toEqual([]);
	});

	it.each([' BASE ', '1', 'main website'])('takes %j for the website', async (website) => {
		expect((await run({}, { website })).structure.shop.websiteIds).toEqual([1]);
	});
});

describe('creating only once', () => {
	const parts = {
		categories: [men, category('hats', 'men', 'Hats')],
		fields: [
			field('size', 'select', { options: [option('s'), option('m'), option('l')] }),
			field('fit', 'select', { options: [option('slim')] }),
		],
		families: [family('shoes', 'Shoes', ['size'])],
	};

	async function expectEachOnce(...runs: any[]) {
		expect(runs.flatMap(({ problems }) => problems)).toEqual([]);
		expect(tree()).toEqual(['Men', 'Men/Hats']);
		expect([...optionLabels('size'), ...optionLabels('fit')]).toEqual(['s', 'm', 'l', 'slim']);
		expect(sets()).toHaveLength(2);
		const later = await run(parts);
		expect(later.writes).toEqual([]);
		for (const { structure } of runs)
			expect(structure.option('size', 'm')).toEqual(later.structure.option('size', 'm'));
	}

	it.each(['reply', 'request'])('survives the loss of the first %s of each write', async (lost) => {
		const seen = new Set();
		store.shop.intercept(async ({ method, path, body }: any, proceed: any) => {
			if (method === 'GET' || seen.has(path + body)) return proceed();
			seen.add(path + body);
			if (lost === 'reply') await proceed();
			return json(504, 'Gateway Timeout');
		});
		await expectEachOnce(await run(parts));
	});

	it('survives runs at the same time', async () => {
		await expectEachOnce(...(await Promise.all([run(parts), run(parts), run(parts)])));
	});
});
