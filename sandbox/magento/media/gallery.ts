import { asVarchar } from '../eav/sql';
import type { GalleryEntry, ImageDetails, Product } from '../products/product';
import { writeValue } from '../products/values';
import type { Save } from '../products/values';
import { MagentoError } from '../rest/errors';
import { anything, bool, int, listOf, object, text } from '../rest/input';
import type { Read } from '../rest/input';
import type { MagentoState } from '../state';
import { contentInput, freeFileName, invalidContent, readUpload } from './image-files';
import type { StoredImage } from './image-files';

export const entryInput = object('Catalog/Api/Data/ProductAttributeMediaGalleryEntryInterface', {
	id: int,
	media_type: text,
	label: text,
	position: int,
	disabled: bool,
	types: listOf(text),
	file: text,
	content: contentInput,
	extension_attributes: anything,
});

export type EntryInput = Read<typeof entryInput>;

export interface PresentedEntry extends ImageDetails {
	id: number;
	media_type: string;
	types: string[];
	file: string;
}

const NO_IMAGE = 'no_selection';

/** The image attributes of the product's set, such as `image` and `thumbnail`. */
export function imageRoles({ setId }: Product, state: MagentoState): string[] {
	return [...state.attributeSets.require(setId).members.keys()].filter(
		(code) => state.attributes.byCode.get(code)?.input === 'media_image',
	);
}

function detailsIn({ details }: GalleryEntry, storeId: number): ImageDetails {
	return details[storeId] ?? details[0];
}

export function presentGallery(
	product: Product,
	storeId: number,
	state: MagentoState,
): PresentedEntry[] {
	if (product.gallery.length === 0) return [];
	const roles = imageRoles(product, state);
	return product.gallery
		.map((entry) => ({
			id: entry.id,
			media_type: 'image',
			...detailsIn(entry, storeId),
			types: roles.filter((role) => product.values.get(role, storeId) === entry.file),
			file: entry.file,
		}))
		.sort((a, b) => a.position - b.position || a.id - b.id);
}

function toEntry(
	sent: EntryInput,
	held: GalleryEntry | undefined,
	uploads: Map<string, StoredImage>,
	{ store, state }: Save,
): GalleryEntry {
	const details = {
		label: sent.label ? asVarchar(sent.label) : null,
		position: sent.position ?? 0,
		disabled: sent.disabled ?? false,
	};
	const upload = sent.content ? readUpload(sent.content) : undefined;
	if (held && (!upload || upload.image.sha256 === state.imageFiles.get(held.file)?.sha256))
		return { ...held, details: { ...held.details, [store.id]: details } };
	if (!upload) throw invalidContent();
	const file = freeFileName(upload.file, (name) => state.imageFiles.has(name) || uploads.has(name));
	uploads.set(file, upload.image);
	return { id: state.nextId('media_gallery'), file, details: { 0: details, [store.id]: details } };
}

/** The list is the whole new gallery, but an image that has a role in another store stays. */
function replaceGallery(list: EntryInput[], uploads: Map<string, StoredImage>, save: Save): void {
	const { draft, store, state } = save;
	if (list.some(({ media_type }) => media_type !== 'image' && media_type !== 'external-video'))
		throw new MagentoError(400, 'There is no MediaGalleryEntryConverter for given type');
	const entries = list.flatMap((sent) => {
		const held = draft.gallery.find(({ id }) => id === sent.id);
		if (sent.id && !held && draft.gallery.length > 0) return [];
		return [{ types: sent.types ?? [], entry: toEntry(sent, held, uploads, save) }];
	});
	const roles = imageRoles(draft, state);
	for (const role of roles) {
		const holder = entries.findLast(({ types }) => types.includes(role))?.entry;
		writeValue(save, role, holder?.file ?? NO_IMAGE);
		const label = holder ? detailsIn(holder, store.id).label : null;
		if (label || !holder) writeValue(save, `${role}_label`, label);
	}
	const inUse = roles.flatMap((role) =>
		draft.values.storesWith(role).map((storeId) => draft.values.get(role, storeId)),
	);
	const listed = entries.map(({ entry }) => entry);
	const spared = draft.gallery.filter(
		({ id, file }) => inUse.includes(file) && !listed.some((entry) => entry.id === id),
	);
	draft.gallery = [...spared, ...listed];
}

/** A save in a view copies labels and positions into it, and up to 2.4.4 the roles too. */
function freezeInView(save: Save): void {
	const { draft, sent, store, state } = save;
	draft.gallery = draft.gallery.map((entry) => ({
		...entry,
		details: { ...entry.details, [store.id]: detailsIn(entry, store.id) },
	}));
	for (const role of imageRoles(draft, state)) {
		const file = draft.values.get(role, store.id);
		const label = draft.gallery.find((entry) => entry.file === file)?.details[store.id].label;
		if (label) writeValue(save, `${role}_label`, label);
		if (file && !sent.custom_attributes?.has(role) && !state.atLeast('2.4.5'))
			writeValue(save, role, file);
	}
}

/** Returns the step that writes and deletes the files, for when the save is sure to succeed. */
export function applyGallery(save: Save): () => void {
	const { draft, sent, store, state } = save;
	const before = draft.gallery;
	const uploads = new Map<string, StoredImage>();
	if (sent.media_gallery_entries) replaceGallery(sent.media_gallery_entries, uploads, save);
	if (store.id !== 0) freezeInView(save);
	return () => {
		for (const { id, file } of before)
			if (!draft.gallery.some((entry) => entry.id === id)) state.imageFiles.delete(file);
		for (const [file, image] of uploads) state.imageFiles.set(file, image);
	};
}
