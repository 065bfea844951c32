import { withoutEmpty } from './shelf';
import type { Get, Shelf, Shown } from './shelf';

const PAGE_SIZE = 200;
const ROOT_LEVEL = 1;
/** Magento derives these, or they repeat the gallery and the category links. */
const DERIVED =
	/^(category_ids|has_options|required_options|(small_)?image|thumbnail|swatch_image)(_label)?$/;

async function all(get: Get, path: string): Promise<any[]> {
	const items = [];
	for (let page = 1; ; page++) {
		const query = `searchCriteria[pageSize]=${PAGE_SIZE}&searchCriteria[currentPage]=${page}`;
		const reply = await get(`${path}?${query}`);
		items.push(...reply.items);
		if (page * PAGE_SIZE >= reply.total_count) return items;
	}
}

const indexBy = (items: any[], key: string) => new Map(items.map((one) => [String(one[key]), one]));

async function readView(get: Get, view: string): Promise<Shelf> {
	const products = await all(get, `/${view}/V1/products`);
	const attributes = await all(get, `/${view}/V1/products/attributes`);
	const categories = indexBy(await all(get, `/${view}/V1/categories/list`), 'id');
	const sets = indexBy(
		await all(get, '/all/V1/products/attribute-sets/sets/list'),
		'attribute_set_id',
	);
	const productById = indexBy(products, 'id');
	const attributeById = indexBy(attributes, 'attribute_id');
	const attributeByCode = indexBy(attributes, 'attribute_code');

	function pathOf(id: unknown): string[] {
		const { level, parent_id, name } = categories.get(String(id));
		return level > ROOT_LEVEL ? [...pathOf(parent_id), name] : [];
	}

	function readable(code: string, value: any) {
		const { frontend_input: input, backend_type: backend, options } = attributeByCode.get(code);
		const labelOf = (id: string) => options.find((one) => one.value === id)?.label ?? `#${id}`;
		if (value === null || value === '') return undefined;
		if (input === 'select') return labelOf(String(value));
		if (input === 'multiselect') return value.split(',').map(labelOf).sort();
		if (input === 'boolean') return value === '1';
		if (input === 'date') return value.replace(' 00:00:00', '');
		return backend === 'decimal' || backend === 'int' ? Number(value) : value;
	}

	function show(product: any): Shown {
		const { extension_attributes: more, product_links: links = [] } = product;
		const linked = (type: string) =>
			links.flatMap((link) => (link.link_type === type ? link.linked_product_sku : [])).sort();
		const values = product.custom_attributes
			.filter(({ attribute_code: code }) => !DERIVED.test(code))
			.map(({ attribute_code: code, value }) => [code, readable(code, value)]);
		return withoutEmpty({
			...Object.fromEntries(values),
			id: product.id,
			type: product.type_id,
			family: sets.get(String(product.attribute_set_id)).attribute_set_name,
			name: product.name,
			status: product.status === 1 ? 'enabled' : 'disabled',
			visibility: product.visibility,
			websites: more.website_ids,
			price: product.price,
			weight: product.weight,
			categories: more.category_links?.map((link) => pathOf(link.category_id).join(' / ')).sort(),
			images: product.media_gallery_entries
				?.toSorted((a, b) => a.position - b.position)
				.map(({ file, types }) => ({ file: file.split('/').at(-1), roles: types.toSorted() })),
			axes: more.configurable_product_options
				?.map((axis) => attributeById.get(String(axis.attribute_id)).attribute_code)
				.sort(),
			variants: more.configurable_product_links
				?.map((id) => productById.get(String(id)).sku)
				.sort(),
			related: linked('related'),
			upsell: linked('upsell'),
			crosssell: linked('crosssell'),
		});
	}

	return Object.fromEntries(products.map((product) => [product.sku, show(product)]));
}

export async function readMagento(get: Get) {
	const views: any[] = await get('/all/V1/store/storeConfigs');
	const shelf = await readView(get, 'all');
	for (const { code } of views)
		for (const [sku, shown] of Object.entries(await readView(get, code)))
			for (const [field, value] of Object.entries(shown)) shelf[sku][`${field}@${code}`] = value;
	return { shelf, views };
}
