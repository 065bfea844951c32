import { percentEncode } from '../../lib/http/query';
import { sendWithFetch } from '../../lib/http/wire';
import type { Method } from '../../lib/http/wire';
import { MagentoClient } from '../../lib/magento/client';
import { magentoIntegrationOf } from '../../nodes/Magento/transport';
import type { Context } from '../check';
import type { Json } from './table';

/** For each kind: its list, the field that carries the run's prefix, and what follows its path. */
const OWNED = {
	products: ['/products', 'sku', 'sku'],
	categories: ['/categories/list', 'name', 'id'],
	customers: ['/customers/search', 'email', 'id'],
	'products/attribute-sets': [
		'/products/attribute-sets/sets/list',
		'attribute_set_name',
		'attribute_set_id',
	],
	'products/attributes': ['/products/attributes', 'attribute_code', 'attribute_code'],
} as const;

/** The store as seen past n8n, to prepare a check and to read what it left. Paths are below /V1. */
export class Shop {
	readonly names: { prefix: string; attribute: string; attributeSet: string };
	/** The default store view. */
	view = '';
	rootCategoryId = 0;
	defaultSetId = 0;
	private readonly client: MagentoClient;

	private constructor({ credentials, tag }: Context) {
		const prefix = `op${tag}`;
		this.names = { prefix, attribute: `${prefix}_size`, attributeSet: `${prefix} set` };
		const integration = magentoIntegrationOf({ ...credentials.magentoIntegrationApi });
		this.client = new MagentoClient(integration, { send: sendWithFetch });
	}

	static async open(context: Context): Promise<Shop> {
		const shop = new Shop(context);
		const group = (await shop.get('/store/storeGroups')).find(({ id }: Json) => id > 0);
		const views = await shop.get('/store/storeViews');
		const sets = await shop.find('/products/attribute-sets/sets/list', 'attribute_set_name', '');
		shop.view = views.find(({ id }: Json) => id === group.default_store_id).code;
		shop.rootCategoryId = group.root_category_id;
		shop.defaultSetId = Math.min(...sets.map((set) => set.attribute_set_id));
		return shop;
	}

	sku = (name: string): string => `${this.names.prefix}-${name}`;

	/** The domain is reserved, so mail to it reaches nobody (RFC 2606). */
	email = (name: string): string => `${this.names.prefix}-${name}@example.com`;

	send(method: Method, path: string, body?: object, storeView?: string): Promise<Json> {
		return this.client.json({ method, path: `/V1${path}`, body, storeView });
	}

	get(path: string, view?: string): Promise<Json> {
		return this.send('GET', path, undefined, view);
	}

	/** With its custom and extension attributes beside its own members. */
	async record(path: string, view?: string): Promise<Json> {
		const record = await this.get(path, view);
		const values = record.custom_attributes.map((one: Json) => [one.attribute_code, one.value]);
		return { ...Object.fromEntries(values), ...record, ...record.extension_attributes };
	}

	product(sku: string, view?: string): Promise<Json> {
		return this.record(`/products/${percentEncode(sku)}`, view);
	}

	/** The records whose field starts with a text, or equals a number. */
	async find(path: string, field: string, value: string | number): Promise<Json[]> {
		const filter =
			typeof value === 'number'
				? { field, value }
				: { field, value: `${value}%`, condition: 'like' };
		const search = { groups: [[filter]] };
		return (await this.client.search({ path: `/V1${path}`, search })).items;
	}

	/** Can be bought, and is not shown in the catalog or the search. */
	async addProduct(sku: string): Promise<void> {
		const product = {
			...{ sku, name: sku, type_id: 'simple', attribute_set_id: this.defaultSetId },
			...{ price: 10, weight: 1, status: 1, visibility: 1 },
			extension_attributes: { stock_item: { qty: 5, is_in_stock: true } },
		};
		await this.send('POST', '/products', { product });
	}

	async deleteOwn(kind: keyof typeof OWNED): Promise<void> {
		const [list, field, key] = OWNED[kind];
		const { prefix } = this.names;
		// Checked again here, since a list that ignored its filter would have the whole store deleted.
		const own = (await this.find(list, field, prefix)).filter((one) =>
			one[field].startsWith(prefix),
		);
		// A category takes its subcategories with it, so those go first.
		for (const record of own.sort((a, b) => (b.level ?? 0) - (a.level ?? 0)))
			await this.send('DELETE', `/${kind}/${percentEncode(String(record[key]))}`);
	}

	/** Magento deletes no orders, so those that are still open are canceled. */
	async clearUp(): Promise<string> {
		const { prefix } = this.names;
		const orders = (await this.find('/orders', 'customer_email', prefix)).filter((order) =>
			order.customer_email.startsWith(prefix),
		);
		for (const { entity_id: id, state } of orders) {
			if (state === 'holded') await this.send('POST', `/orders/${id}/unhold`);
			if (state !== 'canceled') await this.send('POST', `/orders/${id}/cancel`);
		}
		for (const kind of Object.keys(OWNED)) await this.deleteOwn(kind as keyof typeof OWNED);
		const numbers = orders.map((order) => order.increment_id).join(', ');
		return numbers && `Magento cannot delete the orders ${numbers}`;
	}
}
