import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../../../lib/errors';
import { isBlank } from '../../../../lib/input/values';
import { cellOf, heldValue, sentValue } from '../../../../lib/magento/attribute-values';
import { readSetAttributeCodes } from '../../../../lib/magento/attributes';
import type { AttributeRecord } from '../../../../lib/magento/attributes';
import type { MagentoClient } from '../../../../lib/magento/client';
import type { Product } from '../../../../lib/magento/products';
import { perClient } from '../../../shared/actions/cache';
import { attributesOf } from '../../lookups';
import { sharedByAllViews } from './assignments';
import { LINK_COLUMNS, READ_ONLY_COLUMNS, isColumn } from './columns';
import type { Row } from './row';

export type Values = Map<string, string | number | null>;
type Kind = Pick<Product, 'attribute_set_id' | 'type_id'>;

const OWN_COLUMNS = new Set([
	...['type_id', 'attribute_set', 'attribute_set_id', 'categories', 'category_ids', 'websites'],
	...['qty', 'is_in_stock', ...Object.keys(LINK_COLUMNS), ...READ_ONLY_COLUMNS],
]);
const NEVER_EMPTY = new Set(['name', 'price', 'status', 'visibility', 'url_key']);
const OR_IGNORE = "or switch on 'Ignore Unknown Fields'.";

export const setCodesOf = perClient(
	async (client: MagentoClient, id) => new Set(await readSetAttributeCodes(client, Number(id))),
);

/** Magento would answer 200 and drop the value. */
async function whyDropped(
	client: MagentoClient,
	{ attribute_code: code, apply_to: types = [] }: AttributeRecord,
	kind: Kind,
): Promise<InputError | undefined> {
	if (!(await setCodesOf(client, String(kind.attribute_set_id))).has(code)) {
		return new InputError(
			`'${code}' is not in the product's attribute set`,
			`Add the attribute to the set, choose another set, ${OR_IGNORE}`,
		);
	}
	if (types.length === 0 || types.includes(kind.type_id)) return undefined;
	return new InputError(
		`'${code}' does not apply to a ${kind.type_id} product`,
		`Leave it empty, ${OR_IGNORE}`,
	);
}

/** The attribute values that differ from those held. In a store view, any value sent stops inheriting. */
export async function changedValues(
	client: MagentoClient,
	row: Row,
	kind: Kind,
	held?: Product,
): Promise<Values> {
	const attributes = await attributesOf(client);
	const isGlobal = row.storeView === 'all';
	const values: Values = new Map();
	for (const [code, cell] of row.cells) {
		const attribute = attributes.get(code);
		if (OWN_COLUMNS.has(code)) {
			if (!attribute?.is_user_defined || row.ignoreUnknown) continue;
			throw new InputError(
				`'${code}' is both an attribute of this store and a field of this node`,
				"Write the attribute with a custom call, or switch on 'Ignore Unknown Fields' to mean the node's field.",
			);
		}
		if (!attribute || !isColumn(attribute)) {
			if (row.ignoreUnknown) continue;
			throw new InputError(
				`'${code}' is not a product field that can be written`,
				`Name it by its attribute code, remove it, ${OR_IGNORE} Images and tier prices have resources of their own.`,
			);
		}
		if (isBlank(cell) && (!row.clearBlanks || (isGlobal && NEVER_EMPTY.has(code)))) continue;
		const before = cellOf(attribute, held ? heldValue(held, code) : null);
		if (isDeepStrictEqual(cell, before)) continue;
		const value = isBlank(cell) ? null : sentValue(attribute, cell, row.timeZone);
		if (isDeepStrictEqual(cellOf(attribute, value === null ? null : String(value)), before))
			continue;
		const fault = await whyDropped(client, attribute, kind);
		if (fault && row.ignoreUnknown) continue;
		if (fault) throw fault;
		if (!isGlobal && attribute.scope === 'global') throw sharedByAllViews(code);
		values.set(code, value);
	}
	return values;
}

/** Keeps a save in a store view from cutting more loose from the global values than it was asked to. */
export async function guardStoreView(
	client: MagentoClient,
	values: Values,
	inView: Product,
	global: Product,
): Promise<void> {
	// Up to 2.4.4 a name makes a new URL key there, and equal translations then clash.
	const key = heldValue(inView, 'url_key');
	if (values.get('name') && !values.has('url_key') && key) values.set('url_key', key);
	// Up to 2.4.4 the save copies in every image role that is not sent. A view's own image stays.
	for (const { attribute_code: role, frontend_input, scope } of (
		await attributesOf(client)
	).values()) {
		if (frontend_input !== 'media_image' || scope === 'global') continue;
		const file = heldValue(inView, role);
		values.set(role, file === heldValue(global, role) ? null : file);
	}
}
