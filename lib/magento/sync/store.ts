import type { Category, Market, Product } from '../../catalog/model';
import { InputError } from '../../errors';
import type { Fields, Plan } from '../../sync/plan';
import type { HeldProduct, Store } from '../../sync/ports';
import type { Report } from '../../sync/report';
import type { MagentoClient } from '../client';
import { customValue } from '../records';
import type { ProductRecord, StoreConfigRecord, StoreGroupRecord } from '../records';
import { SKU_MAX_LENGTH, findProducts, skuKey } from '../sku';
import { syncCategories } from './categories';
import { VARCHAR_MAX_LENGTH, heldDecimal, heldText } from './held-form';
import { productUrlKey } from './url-keys';

const ENABLED = 1;
const DISABLED = 2;
const NEW_PRODUCT = { type_id: 'simple', attribute_set_id: 4, visibility: 4 };
const TOP_LEVEL_FIELDS = new Set(['name', 'price', 'weight', 'status']);

interface MagentoProduct extends HeldProduct {
	sku: string;
	categoryIds: string[];
}

function toHeld(record: ProductRecord): MagentoProduct {
	const listed = customValue(record, 'category_ids');
	const categoryIds = Array.isArray(listed) ? listed.toSorted() : [];
	const { sku, name = null, price = null, weight = null, status } = record;
	const description = customValue(record, 'description');
	return {
		sku,
		categoryIds,
		fields: { name, description, price, weight, status, category_ids: categoryIds },
	};
}

export class MagentoStore implements Store<MagentoProduct> {
	readonly skuKey = skuKey;
	private categoryIds = new Map<string, number>();
	private ourCategoryIds = new Set<string>();

	private constructor(
		private readonly client: MagentoClient,
		private readonly rootCategoryId: number,
		readonly market: Market,
	) {}

	/** The first store's default view decides the language, the currency and the weight unit. */
	static async open(client: MagentoClient): Promise<MagentoStore> {
		const groups = await client.json<StoreGroupRecord[]>({ path: '/V1/store/storeGroups' });
		const views = await client.json<StoreConfigRecord[]>({ path: '/V1/store/storeConfigs' });
		const group = Array.isArray(groups) ? groups.find(({ id }) => id !== 0) : undefined;
		const view = group && views.find(({ id }) => id === group.default_store_id);
		if (!view) throw client.http.unexpected('it lists no store view');
		return new MagentoStore(client, group.root_category_id, {
			locale: view.locale,
			currency: view.base_currency_code,
			weightUnit: view.weight_unit === 'kgs' ? 'KILOGRAM' : 'POUND',
		});
	}

	async prepare(categories: Category[], report: Report): Promise<void> {
		this.categoryIds = await syncCategories(this.client, this.rootCategoryId, categories, report);
		this.ourCategoryIds = new Set([...this.categoryIds.values()].map(String));
	}

	async read(products: Product[]): Promise<Map<string, MagentoProduct>> {
		const found = await findProducts(
			this.client,
			products.map(({ sku }) => sku),
		);
		return new Map([...found].map(([key, record]) => [key, toHeld(record)]));
	}

	express(product: Product, held: MagentoProduct | undefined, report: Report): Fields {
		const { sku, price, weight } = product;
		if (sku.length > SKU_MAX_LENGTH) {
			throw new InputError(
				`The SKU is longer than Magento's ${SKU_MAX_LENGTH} characters`,
				'Shorten it in the PIM.',
			);
		}
		const text = (field: 'name' | 'description', maxLength?: number): string | null => {
			const given = product[field] ?? '';
			const kept = heldText(given, maxLength);
			if (given.trim() !== '' && kept !== given) {
				report.warn(
					{ sku },
					`Magento cannot hold the whole ${field}`,
					'In the PIM, shorten the text or take out its emoji.',
				);
			}
			return kept;
		};
		const theirs = held?.categoryIds.filter((id) => !this.ourCategoryIds.has(id)) ?? [];
		const ours = product.categories.flatMap((code) => this.categoryIds.get(code) ?? []).map(String);
		return {
			name: text('name', VARCHAR_MAX_LENGTH) ?? sku,
			description: text('description'),
			// Magento demands a price and cannot clear one, so a product without one is disabled instead.
			price: price === null ? (held?.fields.price ?? 0) : heldDecimal(price),
			status: product.enabled && price !== null ? ENABLED : DISABLED,
			weight: weight === null ? null : heldDecimal(weight),
			category_ids: [...theirs, ...ours].sort(),
		};
	}

	async write({ product, held, changes }: Plan<MagentoProduct>): Promise<void> {
		const values: Fields = Object.fromEntries(changes.map(({ field, to }) => [field, to]));
		if (!held) values.url_key = productUrlKey(String(values.name), product.sku);
		const entries = Object.entries(values);
		const leavesAllCategories =
			held && Array.isArray(values.category_ids) && values.category_ids.length === 0;
		const body = {
			sku: held?.sku ?? product.sku,
			...(held ? {} : NEW_PRODUCT),
			...Object.fromEntries(entries.filter(([field]) => TOP_LEVEL_FIELDS.has(field))),
			custom_attributes: entries
				.filter(([field]) => !TOP_LEVEL_FIELDS.has(field))
				.map(([attribute_code, value]) => ({ attribute_code, value })),
			// Only an empty list of links removes the last category (Magento's Category\Link\SaveHandler).
			...(leavesAllCategories && { extension_attributes: { category_links: [] } }),
		};
		await this.client.json({
			method: 'POST',
			path: '/V1/products',
			query: { fields: 'id,sku' },
			body: { product: body },
		});
	}

	async pause(attempt: number): Promise<void> {
		await this.client.http.pause(attempt);
	}
}
