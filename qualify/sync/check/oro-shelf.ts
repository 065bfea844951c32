import { Records } from './oro-records';
import type { Resource } from './oro-records';
import { groupBy, withoutEmpty } from './shelf';
import type { Get, Image, Shelf, Shown } from './shelf';

const TEXTS = {
	name: 'names',
	description: 'descriptions',
	short_description: 'shortDescriptions',
	meta_title: 'metaTitles',
	meta_description: 'metaDescriptions',
	meta_keywords: 'metaKeywords',
	url_key: 'slugPrototypes',
};
const INCLUDED = [
	...Object.values(TEXTS),
	'attributeFamily',
	'variantLinks',
	'images.image',
	'images.types',
	'productShippingOptions',
];
const NOT_VALUES = ['sku', 'productType', 'variantFields', 'createdAt', 'updatedAt'];

const textIn = ({ attributes: { string, text, wysiwyg } }: Resource) =>
	(string ?? text ?? (wysiwyg as { value?: string } | null)?.value) as string | undefined;

/** The products whose SKU starts with the prefix, which Oro has no filter for. */
export async function listOro(get: Get, prefix = ''): Promise<Array<{ id: string; sku: string }>> {
	const products = await new Records(get).list('products', '&fields[products]=sku&sort=id');
	return products
		.map(({ id, attributes }) => ({ id, sku: String(attributes.sku) }))
		.filter(({ sku }) => sku.startsWith(prefix));
}

export async function readOro(
	get: Get,
	prefix?: string,
): Promise<{ shelf: Shelf; locales: string[]; currencies: string[] }> {
	const records = new Records(get);
	const ids = (await listOro(get, prefix)).map(({ id }) => id);
	const localizations = await records.list('localizations');
	const products = await records.listFor('products', 'id', ids, `&include=${INCLUDED}`);
	await records.list('categories', '&include=titles');
	const priceLists = await records.list('pricelists');
	const prices: Resource[] = [];
	for (const { id } of priceLists)
		prices.push(
			...(await records.listFor('productprices', 'product', ids, `&filter[priceList]=${id}`)),
		);
	const productOf = (row: Resource) => records.one(row, 'product').id;
	const pricesOf = groupBy(prices, productOf);
	const relatedTo = groupBy(await records.list('relatedproducts'), productOf);
	const skuOf = ({ id, attributes }: Resource) => attributes?.sku ?? `#${id}`;

	const selects = new Map<string, string>();
	for (const { relationships } of products)
		for (const [name, { data }] of Object.entries(relationships))
			for (const { type } of [data ?? []].flat())
				if (type.startsWith('extproductattribute')) selects.set(name, type);
	for (const type of new Set(selects.values())) await records.list(type);

	function translated(record: Resource, name: string, localization?: Resource): string | undefined {
		const row = records
			.many(record, name)
			.find((one) => records.one(one, 'localization')?.id === localization?.id);
		if (row && !row.attributes.fallback) return textIn(row);
		return localization && translated(record, name);
	}

	function pathOf(category?: Resource): string[] {
		const parent = category && records.one(category, 'parentCategory');
		return parent ? [...pathOf(parent), translated(category, 'titles') ?? ''] : [];
	}

	function show(product: Resource): Shown {
		const { attributes, relationships } = product;
		const shown: Shown = Object.fromEntries(
			Object.entries(attributes).filter(([name]) => !NOT_VALUES.includes(name)),
		);
		for (const name of selects.keys()) {
			const labels = records.many(product, name).map((option) => option.attributes.name);
			shown[name] = Array.isArray(relationships[name].data) ? labels.sort() : labels[0];
		}
		for (const [field, name] of Object.entries(TEXTS)) {
			shown[field] = translated(product, name);
			for (const one of localizations)
				shown[`${field}@${one.attributes.formattingCode}`] = translated(product, name, one);
		}
		for (const { attributes: price } of pricesOf.get(product.id) ?? []) {
			const tier = Number(price.quantity) === 1 ? '' : ` from ${price.quantity}`;
			shown[`price@${price.currency}${tier}`] = Number(price.value);
		}
		const images = records.many(product, 'images').map((image) => ({
			file: String(records.one(image, 'image').attributes.originalFilename),
			roles: records
				.many(image, 'types')
				.map((type) => String(type.attributes.productImageTypeType))
				.sort(),
		}));
		const isMain = ({ roles }: Image) => Number(roles.includes('main'));
		return withoutEmpty({
			...shown,
			id: product.id,
			type: attributes.productType,
			family: records.one(product, 'attributeFamily').attributes.code,
			inventory_status: records.one(product, 'inventory_status').id,
			category: pathOf(records.one(product, 'category')).join(' / '),
			images: images.sort((a, b) => isMain(b) - isMain(a) || a.file.localeCompare(b.file)),
			related: relatedTo
				.get(product.id)
				?.map((row) => skuOf(records.one(row, 'relatedItem')))
				.sort(),
			axes: (attributes.variantFields as string[] | null)?.toSorted(),
			variants: records
				.many(product, 'variantLinks')
				.map((link) => skuOf(records.one(link, 'product')))
				.sort(),
		});
	}

	const shelf: Shelf = Object.fromEntries(products.map((one) => [one.attributes.sku, show(one)]));
	return {
		shelf,
		locales: localizations.map(({ attributes }) => String(attributes.formattingCode)),
		currencies: priceLists[0].attributes.priceListCurrencies as string[],
	};
}
