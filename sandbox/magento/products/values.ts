import { appliesTo } from '../attributes/attribute';
import type { Attribute } from '../attributes/attribute';
import { formatUrlKey } from '../eav/url-rewrites';
import { emptyValue, storedForm } from '../eav/values';
import { MagentoError } from '../rest/errors';
import type { MagentoState } from '../state';
import type { StoreView } from '../stores/store-views';
import type { ProductInput } from './input';
import type { Product } from './product';

/** One save in progress. A new product is written globally, whichever view the URL names. */
export interface Save {
	draft: Product;
	sent: ProductInput;
	store: StoreView;
	state: MagentoState;
	/** The attributes of the product's set that apply to its type, by code. */
	attributes: Map<string, Attribute>;
}

/** Attributes that are fields of the product, and are ignored as custom attributes. */
export const TOP_LEVEL_CODES = ['name', 'price', 'status', 'visibility', 'weight'] as const;

const HELD_ELSEWHERE = new Set(['tier_price', 'quantity_and_stock_status', 'gallery']);

export function storableAttributes(
	codes: Iterable<string>,
	typeId: string,
	state: MagentoState,
): Map<string, Attribute> {
	const attributes = new Map<string, Attribute>();
	for (const code of codes) {
		const attribute = state.attributes.byCode.get(code);
		if (!attribute || attribute.backend === 'static' || HELD_ELSEWHERE.has(code)) continue;
		if (appliesTo(attribute, typeId)) attributes.set(code, attribute);
	}
	return attributes;
}

/** Writes a value to the stores that the attribute's scope makes of the addressed one. */
export function writeValue(save: Save, code: string, value: string | null): void {
	const { draft, store, state } = save;
	const scope = save.attributes.get(code)?.scope;
	if (!scope) return;
	if (store.id === 0 || scope === 'global') return draft.values.set(code, 0, value);
	const views = scope === 'website' ? state.stores.ofWebsite(store.websiteId) : [store];
	for (const view of views) draft.values.set(code, view.id, value);
}

function sentValues({ sent }: Save): Map<string, unknown> {
	const values = new Map(sent.custom_attributes);
	for (const code of TOP_LEVEL_CODES) {
		if (sent[code] === undefined) values.delete(code);
		else values.set(code, sent[code]);
	}
	return values;
}

function heldForm(attribute: Attribute, value: unknown, state: MagentoState): string | null {
	const held = storedForm(attribute.code, attribute.backend, value);
	if (!held) return held;
	if ((attribute.input === 'price' || attribute.input === 'weight') && Number(held) < 0)
		throw new MagentoError(400, 'Please enter a number 0 or greater in this field.');
	if (attribute.input === 'multiselect' && state.atLeast('2.4.6'))
		return [...new Set(held.split(',').filter((part) => /^\d+$/.test(part)))].join();
	return attribute.code === 'url_key' ? formatUrlKey(held) || null : held;
}

function fillUrlKey(save: Save): void {
	const { draft, store, state } = save;
	if (draft.values.has('url_key', store.id)) return;
	const followsName =
		store.id === 0 || (draft.values.has('name', store.id) && !state.atLeast('2.4.5'));
	const key = formatUrlKey(draft.values.get('name', store.id) ?? '');
	if (followsName && key) writeValue(save, 'url_key', key.slice(0, 255));
}

export function applyValues(save: Save): void {
	const { draft, store, state, attributes } = save;
	const values = sentValues(save);
	// An empty text hides the global value only until the view's next save (seen on Magento 2.4.4).
	for (const code of store.id === 0 ? [] : draft.values.codes())
		if (draft.values.get(code, store.id) === undefined) draft.values.set(code, store.id, null);
	for (const [code, value] of values) {
		const attribute = attributes.get(code);
		if (!attribute) continue;
		writeValue(save, code, heldForm(attribute, code === 'url_key' ? value || null : value, state));
	}
	for (const { code, backend, defaultValue } of attributes.values())
		if (defaultValue && !values.has(code) && !draft.values.has(code, 0))
			draft.values.set(code, 0, storedForm(code, backend, defaultValue));
	fillUrlKey(save);
	const has = (code: string): boolean => draft.values.get(code, store.id) !== undefined;
	if (has('special_price') && !has('special_from_date'))
		writeValue(save, 'special_from_date', `${state.timestamp().slice(0, 10)} 00:00:00`);
}

export function checkValues({ draft, store, state, attributes }: Save, needsPrice: boolean): void {
	for (const { code, label = code, required, visible, unique } of attributes.values()) {
		if (!(required && visible) && !unique) continue;
		const value = draft.values.get(code, store.id);
		if (value === undefined) {
			if (required && visible && (code !== 'price' || needsPrice)) throw emptyValue(label);
		} else if (unique && state.products.withText(code, value).some(({ id }) => id !== draft.id))
			throw new MagentoError(
				400,
				`The value of the "${label}" attribute isn't unique. Set a unique value and try again.`,
			);
	}
}
