import { InputError } from '../../../../lib/errors';
import { Choices } from '../../../../lib/input/choices';
import { isBlank } from '../../../../lib/input/values';
import { isTopLevel } from '../../../../lib/magento/attribute-values';
import type { MagentoClient } from '../../../../lib/magento/client';
import { productIn } from '../../../../lib/magento/products';
import type { Product } from '../../../../lib/magento/products';
import type { CustomAttribute } from '../../../../lib/magento/records';
import { findProducts } from '../../../../lib/magento/sku';
import { productUrlKey } from '../../../../lib/magento/sync/url-keys';
import { attributeSetsOf } from '../../lookups';
import { categoryIds, productLinks, sharedByAllViews, stockItem, websiteIds } from './assignments';
import type { Row } from './row';
import { changedValues, guardStoreView } from './values';
import type { Values } from './values';

export const PRODUCT_TYPES = [
	'simple',
	'virtual',
	'configurable',
	'grouped',
	'bundle',
	'downloadable',
];

const types = new Choices(PRODUCT_TYPES, (code) => ({ code, labels: [`${code} product`] }));

export type Draft = Partial<Product> & { sku: string };

export interface Held {
	inView: Product;
	global: Product;
}

/** Reads the products in one go, and gives the function that finds one among them. */
export async function readHeld(
	client: MagentoClient,
	skus: string[],
	storeView: string,
): Promise<(sku: string) => Held | undefined> {
	const globals = await findProducts<Product>(client, skus);
	const inViews =
		storeView === 'all' ? globals : await findProducts<Product>(client, skus, { storeView });
	return (sku) => {
		const global = productIn(globals, sku);
		return global && { global, inView: productIn(inViews, sku) ?? global };
	};
}

async function kindOf(
	client: MagentoClient,
	row: Row,
	held?: Product,
): Promise<Pick<Product, 'attribute_set_id' | 'type_id'>> {
	const type = row.cells.get('type_id');
	const type_id =
		isBlank(type) || type === held?.type_id
			? (held?.type_id ?? 'simple')
			: types.get(type, 'type_id');
	const set = ['attribute_set', 'attribute_set_id']
		.map((name) => row.cells.get(name))
		.find((cell) => !isBlank(cell));
	if (held && set === undefined) return { type_id, attribute_set_id: held.attribute_set_id };
	const sets = await attributeSetsOf(client);
	const { attribute_set_id } = sets.get(set ?? row.attributeSet, 'attribute_set');
	return { type_id, attribute_set_id };
}

function membersFor(values: Values, categories?: string[]): Partial<Product> {
	const custom: CustomAttribute[] = categories?.length
		? [{ attribute_code: 'category_ids', value: categories }]
		: [];
	const members: Record<string, unknown> = {};
	for (const [code, value] of values) {
		if (!isTopLevel(code)) custom.push({ attribute_code: code, value });
		else members[code] = value === null || code === 'name' ? value : Number(value);
	}
	return { ...members, ...(custom.length > 0 && { custom_attributes: custom }) };
}

/** The body of the save that gives the product the row's values. Undefined when it has them all. */
export async function draftOf(
	client: MagentoClient,
	row: Row,
	held?: Held,
): Promise<Draft | undefined> {
	if (!held && row.storeView !== 'all') {
		throw new InputError(
			'A product cannot be created in a store view',
			"Create it with the store view 'all' first, then write the view's own values.",
		);
	}
	const product = held?.inView;
	const kind = await kindOf(client, row, product);
	const values = await changedValues(client, row, kind, product);
	const shared = {
		type_id: kind.type_id === product?.type_id ? undefined : kind.type_id,
		attribute_set:
			kind.attribute_set_id === product?.attribute_set_id ? undefined : kind.attribute_set_id,
		categories: await categoryIds(client, row, product),
		websites: await websiteIds(client, row, product),
		links: await productLinks(client, row, product),
		stock: stockItem(row, kind.type_id, !held),
	};
	const [changed] = Object.entries(shared).find(([, change]) => change !== undefined) ?? [];
	if (values.size === 0 && !changed) return undefined;

	if (held && row.storeView !== 'all') {
		if (changed) throw sharedByAllViews(changed);
		await guardStoreView(client, values, held.inView, held.global);
	}
	if (!held && !values.has('url_key'))
		values.set('url_key', productUrlKey(String(values.get('name') ?? ''), row.sku));
	const extensions = {
		website_ids: shared.websites,
		stock_item: shared.stock,
		// Empty `category_ids` alone remove nothing.
		category_links: shared.categories?.length === 0 ? [] : undefined,
	};
	return {
		id: product?.id,
		sku: product?.sku ?? row.sku,
		type_id: shared.type_id,
		attribute_set_id: shared.attribute_set,
		product_links: shared.links,
		extension_attributes: Object.values(extensions).some(Boolean) ? extensions : undefined,
		...membersFor(values, shared.categories),
	};
}
