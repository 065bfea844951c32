import { withoutEmpty } from './shelf';
import type { Get, Shelf, Shown } from './shelf';

const PAGE_SIZE = 200;
const ROOT_LEVEL = 1;
/** Magento derives these, or they repeat the gallery and the category links. */
const DERIVED =
	/^(category_ids|has_options|required_options|(small_)?image|thumbnail|swatch_image)(_label)?$/;

export interface View {
	code: string;
	locale: string;
	website_id: number;
	base_currency_code: string;
	weight_unit: string;
}

interface Product {
	id: number;
	sku: string;
	name: string;
	type_id: string;
	attribute_set_id: number;
	status: number;
	visibility: number;
	price?: number;
	weight?: number;
	custom_attributes: Array<{ attribute_code: string; value: string | null }>;
	product_links?: Array<{ link_type: string; linked_product_sku: string }>;
	media_gallery_entries?: Array<{ file: string; position: number; types: string[] }>;
	extension_attributes: {
		website_ids: number[];
		category_links?: Array<{ category_id: string }>;
		configurable_product_options?: Array<{ attribute_id: string }>;
		configurable_product_links?: number[];
	};
}

interface Attribute {
	attribute_id: number;
	attribute_code: string;
	frontend_input: string;
	backend_type: string;
	options: Array<{ value: string; label: string }>;
}

type Category = { id: number; parent_id: number; level: number; name: string };
type AttributeSet = { attribute_set_id: number; attribute_set_name: string };

async function all<Item>(get: Get, path: string, filter = ''): Promise<Item[]> {
	const items: Item[] = [];
	for (let page = 1; ; page++) {
		const query = `searchCriteria[pageSize]=${PAGE_SIZE}&searchCriteria[currentPage]=${page}`;
		const reply = (await get(`${path}?${query}${filter}`)) as {
			items: Item[];
			total_count: number;
		};
		items.push(...reply.items);
		if (page * PAGE_SIZE >= reply.total_count) return items;
	}
}

const indexBy = <Item>(items: Item[], key: keyof Item): Record<string, Item> =>
	Object.fromEntries(items.map((one) => [one[key], one]));

/** The products whose SKU starts with the prefix. */
export async function listMagento(get: Get, prefix = '', view = 'all'): Promise<Product[]> {
	const filter = Object.entries({ field: 'sku', condition_type: 'like', value: `${prefix}%25` })
		.map(([name, value]) => `&searchCriteria[filter_groups][0][filters][0][${name}]=${value}`)
		.join('');
	const products = await all<Product>(get, `/${view}/V1/products`, prefix && filter);
	return products.filter(({ sku }) => sku.startsWith(prefix));
}

async function readView(get: Get, view: string, prefix?: string): Promise<Shelf> {
	const products = await listMagento(get, prefix, view);
	const attributes = await all<Attribute>(get, `/${view}/V1/products/attributes`);
	const categories = indexBy(await all<Category>(get, `/${view}/V1/categories/list`), 'id');
	const sets = indexBy(
		await all<AttributeSet>(get, '/all/V1/products/attribute-sets/sets/list'),
		'attribute_set_id',
	);
	const productById = indexBy(products, 'id');
	const attributeById = indexBy(attributes, 'attribute_id');
	const attributeByCode = indexBy(attributes, 'attribute_code');

	function pathOf(id: string | number): string[] {
		const { level, parent_id, name } = categories[id];
		return level > ROOT_LEVEL ? [...pathOf(parent_id), name] : [];
	}

	function readable(code: string, value: string | null) {
		const { frontend_input: input, backend_type: backend, options } = attributeByCode[code];
		const labelOf = (id: string) => options.find((one) => one.value === id)?.label ?? `#${id}`;
		if (value === null || value === '') return undefined;
		if (input === 'select') return labelOf(String(value));
		if (input === 'multiselect') return value.split(',').map(labelOf).sort();
		if (input === 'boolean') return value === '1';
		if (input === 'date') return value.replace(' 00:00:00', '');
		return backend === 'decimal' || backend === 'int' ? Number(value) : value;
	}

	function show(product: Product): Shown {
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
			family: sets[product.attribute_set_id].attribute_set_name,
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
				?.map((axis) => attributeById[axis.attribute_id].attribute_code)
				.sort(),
			variants: more.configurable_product_links
				?.map((id) => productById[id]?.sku ?? `#${id}`)
				.sort(),
			related: linked('related'),
			upsell: linked('upsell'),
			crosssell: linked('crosssell'),
		});
	}

	return Object.fromEntries(products.map((product) => [product.sku, show(product)]));
}

export async function readMagento(
	get: Get,
	prefix?: string,
): Promise<{ shelf: Shelf; views: View[] }> {
	const views = (await get('/all/V1/store/storeConfigs')) as View[];
	const shelf = await readView(get, 'all', prefix);
	for (const { code } of views)
		for (const [sku, shown] of Object.entries(await readView(get, code, prefix)))
			for (const [field, value] of Object.entries(shown))
				(shelf[sku] ??= {})[`${field}@${code}`] = value;
	return { shelf, views };
}
