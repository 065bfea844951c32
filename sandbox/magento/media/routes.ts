import type { Product } from '../products/product';
import { saveProduct } from '../products/save';
import { MagentoError } from '../rest/errors';
import { int, routesFor, text } from '../rest/input';
import type { Route, RouteCall } from '../rest/route';
import { entryInput, imageRoles, presentGallery } from './gallery';
import type { EntryInput, PresentedEntry } from './gallery';
import { invalidContent, readUpload } from './image-files';

const route = routesFor('Magento_Catalog::products');

function galleryOf(sku: string, { state, store }: RouteCall): PresentedEntry[] {
	return presentGallery(state.products.require(sku), store.id, state);
}

function galleryWithout(id: unknown, sku: string, call: RouteCall): PresentedEntry[] {
	const gallery = galleryOf(sku, call);
	if (gallery.some((entry) => entry.id === id)) return gallery.filter((entry) => entry.id !== id);
	throw new MagentoError(
		404,
		'No image with the provided ID was found. Verify the ID and try again.',
	);
}

/** Each of these routes is a whole product save, and hides why one failed. */
function saveGallery(sku: string, entries: EntryInput[], call: RouteCall): Product {
	const { id } = call.state.products.require(sku);
	try {
		return saveProduct({ id, media_gallery_entries: entries }, call);
	} catch (error) {
		throw error instanceof MagentoError
			? new MagentoError(400, "The product can't be saved.")
			: error;
	}
}

function addImage(sku: string, sent: EntryInput, call: RouteCall): string {
	if (!sent.content) throw invalidContent();
	readUpload(sent.content);
	const gallery = galleryOf(sku, call);
	const takesAllRoles = gallery.length === 0 && !sent.types?.length;
	const types = takesAllRoles
		? imageRoles(call.state.products.require(sku), call.state)
		: sent.types;
	const saved = saveGallery(sku, [...gallery, { ...sent, id: null, types }], call);
	return String(Math.max(...saved.gallery.map(({ id }) => id)));
}

const byEntry = { sku: text, entryId: int };
const withEntry = { sku: text, entry: entryInput };

export const mediaRoutes: Route[] = [
	route('GET /V1/products/:sku/media', { sku: text }, ({ sku }, call) => galleryOf(sku, call)),
	route('GET /V1/products/:sku/media/:entryId', byEntry, ({ sku, entryId }, call) => {
		const entry = galleryOf(sku, call).find(({ id }) => id === entryId);
		if (entry) return entry;
		throw new MagentoError(404, "The image doesn't exist. Verify and try again.");
	}),
	route('POST /V1/products/:sku/media', withEntry, ({ sku, entry }, call) =>
		addImage(sku, entry, call),
	),
	route('PUT /V1/products/:sku/media/:entryId', withEntry, ({ sku, entry }, call) => {
		saveGallery(sku, [...galleryWithout(entry.id, sku, call), entry], call);
		return true;
	}),
	route('DELETE /V1/products/:sku/media/:entryId', byEntry, ({ sku, entryId }, call) => {
		saveGallery(sku, galleryWithout(entryId, sku, call), call);
		return true;
	}),
];
