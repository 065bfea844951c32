import { formatUrlKey, rewriteKey } from '../eav/url-rewrites';
import { customAttributes, emptyValue, storedForm } from '../eav/values';
import { MagentoError, noSuchEntity } from '../rest/errors';
import { anything, bool, int, listOf, object, text } from '../rest/input';
import type { Read } from '../rest/input';
import type { RouteCall } from '../rest/route';
import type { MagentoState } from '../state';
import { CATEGORY_ATTRIBUTES, newCategory, ROOT_CATEGORY_ID, TOP_LEVEL_CODES } from './categories';
import type { Category } from './categories';
import { urlPath } from './present';

export const categoryInput = object('Catalog/Api/Data/CategoryInterface', {
	id: int,
	parent_id: int,
	name: text,
	is_active: bool,
	position: int,
	level: int,
	children: text,
	created_at: text,
	updated_at: text,
	path: text,
	available_sort_by: listOf(text),
	include_in_menu: bool,
	extension_attributes: anything,
	custom_attributes: customAttributes((code) => CATEGORY_ATTRIBUTES.get(code)),
});

type CategoryInput = Read<typeof categoryInput>;

const RESERVED_KEYS = ['admin', 'soap', 'rest', 'graphql', 'standard'];

function nextPosition(parent: Category, { categories }: MagentoState): number {
	let last = 0;
	for (const id of parent.childIds) last = Math.max(last, categories.require(id).position);
	return last + 1;
}

function blankCategory(sent: CategoryInput, { state, store }: RouteCall): Category {
	if (!sent.parent_id && store.id === 0) throw noSuchEntity('id', '0');
	const parent = state.categories.require(sent.parent_id || ROOT_CATEGORY_ID);
	const id = state.nextId('category', ROOT_CATEGORY_ID);
	const category = newCategory(id, parent.id, nextPosition(parent, state), state.timestamp());
	category.values.set('is_anchor', 0, '1');
	return category;
}

function applyValues({ values }: Category, sent: CategoryInput, storeId: number): void {
	const sentValues = new Map(sent.custom_attributes);
	for (const code of TOP_LEVEL_CODES) {
		const value = sent[code] ?? null;
		if (value === null) sentValues.delete(code);
		else sentValues.set(code, typeof value === 'boolean' ? Number(value) : value);
	}
	for (const [code, value] of sentValues) {
		const type = CATEGORY_ATTRIBUTES.get(code) ?? 'static';
		const held = storedForm(code, type, code === 'url_key' ? value || null : value);
		if (type !== 'static') values.set(code, code === 'is_anchor' ? 0 : storeId, held);
	}
	if (values.get('name', storeId) === undefined) throw emptyValue('Name');
	if (values.get('is_active', storeId) === undefined) throw emptyValue('Is Active');
}

/** A new category keeps its key as sent, and an update cleans it (seen on Magento 2.4.4). */
function applyUrlKey({ values }: Category, storeId: number, isNew: boolean): void {
	const held = values.get('url_key', storeId);
	const name = values.get('name', storeId) ?? '';
	const key = formatUrlKey(held ?? name);
	if (!key)
		throw new MagentoError(
			400,
			held
				? `Invalid URL key. The "${held}" URL key can not be used to generate Latin URL key. Please use Latin letters and numbers to avoid generating URL key issues.`
				: `Invalid URL key. The "${name}" category name can not be used to generate Latin URL key. Please add URL key or change category name using Latin letters and numbers to avoid generating URL key issues.`,
		);
	if (RESERVED_KEYS.includes(key))
		throw new MagentoError(
			400,
			`URL key "${key}" matches a reserved endpoint name (${key}). Use another URL key.`,
		);
	if (key !== held && !(isNew && held)) values.set('url_key', storeId, key);
}

/** Stores the draft if the paths of its whole branch are free. */
function commit(draft: Category, state: MagentoState): void {
	const { categories, stores } = state;
	const above = categories.lineage(draft).slice(0, -1);
	const claims = categories.subtree(draft).map((category): [string, string[]] => {
		const own = categories.lineage(category);
		const below = own.slice(own.findIndex(({ id }) => id === draft.id) + 1);
		const lineage = [...above, draft, ...below];
		const views = lineage.length > 2 && lineage[1].id === ROOT_CATEGORY_ID ? stores.views : [];
		return [`category ${category.id}`, views.map(({ id }) => rewriteKey(id, urlPath(lineage, id)))];
	});
	state.urlRewrites.replace(new Map(claims));
	categories.put(draft);
}

/** An update ignores `parent_id`. A new category is written globally, whatever the view. */
export function saveCategory(sent: CategoryInput, call: RouteCall): Category {
	const { state } = call;
	const existing = sent.id ? state.categories.require(sent.id) : undefined;
	const draft = existing
		? { ...existing, values: existing.values.clone(), updatedAt: state.timestamp() }
		: blankCategory(sent, call);
	draft.position = sent.position ?? draft.position;
	const storeId = existing ? call.store.id : 0;
	try {
		applyValues(draft, sent, storeId);
		applyUrlKey(draft, storeId, !existing);
		commit(draft, state);
	} catch (error) {
		if (!(error instanceof MagentoError)) throw error;
		throw new MagentoError(400, 'Could not save category: %1', [error.filledMessage()]);
	}
	return draft;
}

/** Without `afterId` the category goes last; with 0 it goes first. */
export function moveCategory(
	category: Category,
	parent: Category,
	afterId: number | undefined,
	state: MagentoState,
): void {
	const { categories } = state;
	if (categories.lineage(parent).includes(category))
		throw new MagentoError(
			400,
			'Operation do not allow to move a parent category to any of children category',
		);
	const siblings = categories.children(parent).filter((other) => other !== category);
	const after =
		afterId === 0 ? undefined : (siblings.find(({ id }) => id === afterId) ?? siblings.at(-1));
	const position = (after?.position ?? 0) + 1;
	try {
		commit({ ...category, parentId: parent.id, position }, state);
	} catch (error) {
		throw error instanceof MagentoError ? new MagentoError(400, 'Could not move category') : error;
	}
	for (const sibling of siblings) if (sibling.position >= position) sibling.position++;
}
