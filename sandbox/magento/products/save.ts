import { applyConfigurable, checkVariants } from '../configurables/axes';
import { ScopedValues } from '../eav/scoped-values';
import { asDateTime, asText } from '../eav/sql';
import { rewriteKey } from '../eav/url-rewrites';
import { emptyValue } from '../eav/values';
import { applyStock, mirrorStockToSource } from '../inventory/stock';
import { applyGallery } from '../media/gallery';
import { applyTierPrices } from '../prices/tier-prices';
import { MagentoError, PhpError } from '../rest/errors';
import type { RouteCall } from '../rest/route';
import type { MagentoState } from '../state';
import { ADMIN_VIEW } from '../stores/store-views';
import { applyCategories, applyWebsites } from './assignments';
import type { ProductInput } from './input';
import { resolveLinks } from './links';
import { copyOf } from './product';
import type { Product } from './product';
import { noSuchProduct } from './products';
import { applyValues, checkValues, storableAttributes } from './values';
import type { Save } from './values';

const SKU_LENGTH = 64;
const NOT_VISIBLE = '1';
const TYPES_WITH_OWN_PRICE = ['simple', 'virtual', 'downloadable'];

function findExisting({ id, sku }: ProductInput, state: MagentoState): Product | undefined {
	if (id) {
		const product = state.products.byId(id);
		if (!product) throw noSuchProduct();
		return product;
	}
	if (typeof sku !== 'string') throw new PhpError();
	return state.products.bySku(asText(sku));
}

function blankProduct({ state, store }: RouteCall): Product {
	return {
		id: state.nextId('product'),
		sku: '',
		setId: 0,
		typeId: 'simple',
		createdAt: state.timestamp(),
		updatedAt: state.timestamp(),
		values: new ScopedValues(),
		websiteIds: store.id === 0 ? state.stores.websites.map(({ id }) => id) : [store.websiteId],
		categories: [],
		links: [],
		childIds: [],
		axes: [],
		gallery: [],
		tierPrices: [],
		stock: { qty: null, isInStock: false, settings: {} },
	};
}

/** A SKU that another product has gets a counter, and no error. */
function freeSku(sent: string, id: number, state: MagentoState): string {
	const wanted = asText(sent).trim();
	if (!wanted) throw emptyValue('sku');
	if (wanted.length > SKU_LENGTH)
		throw new MagentoError(400, `SKU length should be ${SKU_LENGTH} characters maximum.`);
	let sku = wanted;
	for (let count = 1; (state.products.bySku(sku)?.id ?? id) !== id; count++)
		sku = `${wanted.slice(0, SKU_LENGTH - `-${count}`.length)}-${count}`;
	return sku;
}

function attributesOf(draft: Product, { state, queued }: RouteCall): Save['attributes'] {
	const set = state.attributeSets.byId.get(draft.setId);
	if (!set)
		throw new MagentoError(400, 'Invalid product data: %1', ['Invalid attribute set entity type']);
	for (const code of draft.values.codes())
		if (!set.members.has(code)) draft.values.removeEverywhere(code);
	const codes = queued ? state.bulk.codesSeenByConsumer(set) : set.members.keys();
	return storableAttributes(codes, draft.typeId, state);
}

function claimUrls({ id, values, websiteIds }: Product, state: MagentoState): void {
	const keys = state.stores.views
		.filter((view) => websiteIds.includes(view.websiteId))
		.filter((view) => values.get('visibility', view.id) !== NOT_VISIBLE)
		.map((view) => rewriteKey(view.id, values.get('url_key', view.id) ?? ''));
	state.urlRewrites.replace(new Map([[`product ${id}`, keys]]));
}

/** Creates or updates, as `ProductRepository::save` does. What is not sent is kept. */
export function saveProduct(sent: ProductInput, call: RouteCall): Product {
	const { state } = call;
	checkVariants(sent, state);
	const existing = findExisting(sent, state);
	const draft = existing ? copyOf(existing) : blankProduct(call);
	draft.setId = sent.attribute_set_id ?? draft.setId;
	draft.typeId = sent.type_id || draft.typeId;
	draft.createdAt = asDateTime(sent.created_at ?? '') ?? draft.createdAt;
	draft.updatedAt = state.timestamp();
	const store = existing ? call.store : ADMIN_VIEW;
	const save: Save = { draft, sent, store, state, attributes: attributesOf(draft, call) };

	if (sent.product_links) draft.links = resolveLinks(sent.product_links, draft, state);
	applyValues(save);
	const commitFiles = applyGallery(save);
	// A new product that names no type escapes the check for a price (seen on Magento 2.4.4).
	const hasType = Boolean(existing ?? sent.type_id);
	checkValues(save, hasType && TYPES_WITH_OWN_PRICE.includes(draft.typeId));
	draft.sku = freeSku(sent.sku ?? draft.sku, draft.id, state);
	applyWebsites(save);
	applyCategories(save);
	applyConfigurable(save);
	applyTierPrices(save);
	const sentStock = sent.extension_attributes?.stock_item ?? undefined;
	applyStock(draft, sentStock ?? {}, state, Boolean(existing));

	claimUrls(draft, state);
	commitFiles();
	state.products.put(draft);
	if (existing) state.sourceItems.rename(existing.sku, draft.sku);
	if (!existing || sentStock) mirrorStockToSource(draft, sentStock ?? {}, state);
	return draft;
}
