import { MagentoError } from '../rest/errors';
import type { Save } from './values';

/** What Magento says for any failure of the database. */
export function unableToSave(): MagentoError {
	return new MagentoError(400, 'The product was unable to be saved. Please try again.');
}

export function applyWebsites({ draft, sent, state }: Save): void {
	const ids = sent.extension_attributes?.website_ids;
	if (!ids) return;
	if (!ids.every((id) => state.stores.hasWebsite(id))) throw unableToSave();
	draft.websiteIds = [...new Set(ids)].sort((a, b) => a - b);
}

/**
 * `category_ids` replaces, `category_links` adds, and empty links remove all. A body without
 * extension attributes is given the product's present links, so empty ids alone remove nothing.
 * See Magento's `Catalog/Model/Category/Link/SaveHandler.php` and `ProductRepository.php`.
 */
export function applyCategories({ draft, sent, state }: Save): void {
	const links = sent.extension_attributes?.category_links;
	const ids = sent.custom_attributes?.get('category_ids');
	const hasExtensions = Object.keys(sent.extension_attributes ?? {}).length > 0;
	const held = new Map(draft.categories.map(({ id, position }) => [id, position]));
	const replaces = Array.isArray(ids) && (ids.length > 0 || hasExtensions);
	const wanted = replaces ? new Map(ids.map(Number).map((id) => [id, held.get(id) ?? 0])) : held;
	if (links?.length === 0) wanted.clear();
	for (const link of links ?? []) wanted.set(Number(link.category_id), link.position ?? 0);
	draft.categories = [...wanted]
		.filter(([id]) => state.categories.byId.has(id))
		.sort(([a], [b]) => a - b)
		.map(([id, position]) => ({ id, position }));
}
