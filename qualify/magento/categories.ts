import { holds, where } from './table';
import type { Area } from './table';

export const categories: Area = (shop) => {
	const [top, left, right] = ['top', 'left', 'right'].map((end) => `${shop.names.prefix} ${end}`);
	const product = shop.sku('listed');
	const named = (name: string) => shop.find('/categories/list', 'name', name);
	const idOf = async (name: string): Promise<number> => (await named(name))[0].id;
	const held = async (name: string, view?: string) =>
		shop.record(`/categories/${await idOf(name)}`, view);
	const members = async () => shop.get(`/categories/${await idOf(left)}/products`);

	return {
		'category.create': async (run) => {
			const parameters = {
				name: '={{ $json.name }}',
				parent: '={{ $json.parent }}',
				fields: { include_in_menu: false, meta_title: 'Title' },
			};
			await run(parameters, [
				{ name: top, parent: shop.rootCategoryId },
				{ name: left, parent: top },
				{ name: right, parent: top },
			]);
			holds(await held(right), {
				parent_id: await idOf(top),
				is_active: true,
				include_in_menu: false,
				meta_title: 'Title',
			});
		},
		'category.update': async (run) => {
			await run({ category: left, fields: { description: 'Été' }, clear: ['meta_title'] });
			holds(await held(left), {
				description: 'Été',
				meta_title: undefined,
				include_in_menu: false,
			});
		},
		'category.update, in a store view': async (run) => {
			await run({ category: left, storeView: shop.view, name: 'Gauche' });
			holds([await held(left), await held(left, shop.view)], [{ name: left }, { name: 'Gauche' }]);
		},
		'category.get': async (run) =>
			holds(await run({ category: `${top}/${left}` }), [
				{ id: await idOf(left), description: 'Été' },
			]),
		'category.getAll': async (run) =>
			holds(await run(where('name', right)), [{ id: await idOf(right) }]),
		'category.move': async (run) => {
			await run({ category: right, parent: left });
			holds(await held(right), { parent_id: await idOf(left) });
		},
		'category.getTree': async (run) =>
			holds(await run({ category: top }), [
				{ name: top, children_data: [{ name: left, children_data: [{ name: right }] }] },
			]),
		'category.assignProduct': async (run) => {
			await shop.addProduct(product);
			await run({ category: left, product, position: '4' });
			holds(await members(), [{ sku: product, position: 4 }]);
		},
		'category.getProducts': async (run) =>
			holds(await run({ category: left }), [{ sku: product, position: 4 }]),
		'category.unassignProduct': async (run) => {
			await run({ category: left, product });
			holds(await members(), []);
		},
		'category.delete': async (run) => {
			await run({ category: top, withSubcategories: true });
			holds([await named(top), await named(right)], [[], []]);
		},
	};
};
