import type { Field, ResourceType } from './api/schema';
import { Consumer } from './consumer';
import { CUSTOMER_TYPES } from './resources/customers';
import { IMAGE_TYPES } from './resources/images';
import { LOCALIZED_TYPES } from './resources/localized';
import { ORDER_TYPES } from './resources/orders';
import { PRICE_TYPES } from './resources/prices';
import { FALLBACK_VALUES, productType } from './resources/products';
import { STOREFRONT_TYPES } from './resources/storefront';
import { SYSTEM_TYPES } from './resources/system';
import { UNIT_TYPES } from './resources/units';
import { RELATED_PRODUCTS } from './resources/related';
import { VARIANT_LINKS } from './resources/variants';
import { WEBHOOK_TYPES } from './resources/webhooks';
import { Store } from './store';
import type { Row, Values } from './store';

export const ORO_VERSIONS = ['6.1', '6.0'] as const;
export type OroVersion = (typeof ORO_VERSIONS)[number];
export type Permission = 'view' | 'create' | 'update' | 'delete';

const byName = (types: ResourceType[]) => new Map(types.map((type) => [type.name, type]));

/** Everything that one installation holds. Tables are named after their back-office types. */
export class OroState extends Store {
	readonly products = productType();
	readonly types: Map<string, ResourceType>;
	readonly storefrontTypes = byName(STOREFRONT_TYPES);
	/** The product attributes that an administrator added. */
	readonly attributes = new Map<string, Field>();
	/** What the application's user may not do, each as a type, a space and a permission. */
	readonly denied = new Set<string>();
	readonly consumer = new Consumer();

	constructor(readonly version: OroVersion = '6.1') {
		super();
		this.types = byName([
			this.products,
			FALLBACK_VALUES,
			VARIANT_LINKS,
			RELATED_PRODUCTS,
			...LOCALIZED_TYPES,
			...UNIT_TYPES,
			...IMAGE_TYPES,
			...PRICE_TYPES,
			...CUSTOMER_TYPES,
			...ORDER_TYPES,
			...SYSTEM_TYPES,
			...(version === '6.0' ? [] : WEBHOOK_TYPES),
		]);
		if (version === '6.0') this.removeLaterFeatures();
	}

	/** Inserts a row with its type's defaults and timestamps, and checks nothing. */
	create(type: string, values: Values, id?: string): Row {
		const defaults: Values = {};
		for (const [name, field] of Object.entries(this.types.get(type)?.fields ?? {})) {
			if (name === 'createdAt' || name === 'updatedAt') defaults[name] = this.timestamp();
			else if (field.default !== undefined) defaults[name] = field.default;
		}
		return this.insert(type, { ...defaults, ...values }, id);
	}

	/** 6.1.0 brought the inventory batch and the filter on an order's `updatedAt`. */
	private removeLaterFeatures(): void {
		for (const [name, type] of this.types) {
			if (name === 'inventorylevels')
				this.types.set(name, { ...type, actions: ['list', 'get', 'update'] });
			if (name !== 'orders') continue;
			const updatedAt = { ...type.fields.updatedAt, filter: undefined };
			this.types.set(name, { ...type, fields: { ...type.fields, updatedAt } });
		}
	}
}
