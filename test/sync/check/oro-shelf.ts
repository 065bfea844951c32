import { withoutEmpty } from './shelf';
import type { Get, Shelf, Shown } from './shelf';

const PAGE_SIZE = 100;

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

/** Every record read so far, so that a relationship can be followed. */
class Records {
	private readonly known = new Map<string, any>();

	constructor(private readonly get: Get) {}

	async list(type: string, query = ''): Promise<any[]> {
		const records = [];
		for (let page = 1; ; page++) {
			const reply = await this.get(`/${type}?page[size]=${PAGE_SIZE}&page[number]=${page}${query}`);
			for (const record of [...reply.data, ...(reply.included ?? [])])
				this.known.set(`${record.type}/${record.id}`, record);
			records.push(...reply.data);
			if (reply.data.length < PAGE_SIZE) return records;
		}
	}

	many(record: any, name: string): any[] {
		const references = [record.relationships[name]?.data ?? []].flat();
		return references.map((one) => this.known.get(`${one.type}/${one.id}`) ?? one);
	}

	one(record: any, name: string): any {
		return this.many(record, name)[0];
	}
}

const textIn = ({ attributes: { string, text, wysiwyg } }: any) => string ?? text ?? wysiwyg?.value;

export async function readOro(get: Get) {
	const records = new Records(get);
	const localizations = await records.list('localizations');
	const products = await records.list('products', `&include=${INCLUDED}`);
	await records.list('categories', '&include=titles');
	const prices = [];
	for (const list of await records.list('pricelists'))
		prices.push(...(await records.list('productprices', `&filter[priceList]=${list.id}`)));
	const pricesOf = Map.groupBy(prices, (price) => records.one(price, 'product').id);

	const relatedTo = Map.groupBy(
		await records.list('relatedproducts'),
		(row) => records.one(row, 'product').id,
	);

	const selects = new Map<string, string>();
	for (const { relationships } of products)
		for (const [name, { data }] of Object.entries<any>(relationships))
			for (const { type } of [data ?? []].flat())
				if (type.startsWith('extproductattribute')) selects.set(name, type);
	for (const type of new Set(selects.values())) await records.list(type);

	function translated(record: any, name: string, localization?: any): string | undefined {
		const row = records
			.many(record, name)
			.find((one) => records.one(one, 'localization')?.id === localization?.id);
		if (row && !row.attributes.fallback) return textIn(row);
		return localization && translated(record, name);
	}

	function pathOf(category: any): string[] {
		const parent = category && records.one(category, 'parentCategory');
		return parent ? [...pathOf(parent), translated(category, 'titles')] : [];
	}

	function show(product: any): Shown {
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
			file: records.one(image, 'image').attributes.originalFilename,
			roles: records
				.many(image, 'types')
				.map((type) => type.attributes.productImageTypeType)
				.sort(),
		}));
		const isMain = ({ roles }) => Number(roles.includes('main'));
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
				?.map((row) => records.one(row, 'relatedItem').attributes.sku)
				.sort(),
			axes: attributes.variantFields?.toSorted(),
			variants: records
				.many(product, 'variantLinks')
				.map((link) => records.one(link, 'product').attributes.sku)
				.sort(),
		});
	}

	const shelf: Shelf = Object.fromEntries(products.map((one) => [one.attributes.sku, show(one)]));
	return {
		shelf,
		locales: localizations.map(({ attributes }): string => attributes.formattingCode),
		currencies: (await records.list('pricelists'))[0].attributes.priceListCurrencies as string[],
	};
}
