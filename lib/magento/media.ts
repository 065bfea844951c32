import { createHash } from 'node:crypto';
import { InputError } from '../errors';
import { slug } from '../text';
import type { MagentoClient } from './client';
import { productPath } from './products';
import type { GalleryEntry } from './products';

/** Magento takes 90 characters, and may add a counter. */
const STEM_MAX_LENGTH = 60;

const FORMATS = [
	{ type: 'image/jpeg', extension: 'jpg', start: 'ffd8ff' },
	{ type: 'image/png', extension: 'png', start: '89504e47' },
	{ type: 'image/gif', extension: 'gif', start: '47494638' },
];

export type ImageDetails = Partial<Pick<GalleryEntry, 'label' | 'position' | 'disabled' | 'types'>>;

/** Magento wants the true type, which a download's header often is not. */
export function imageFormatOf(content: Buffer): (typeof FORMATS)[number] | undefined {
	return FORMATS.find(({ start }) => content.toString('hex', 0, 4).startsWith(start));
}

export async function readGallery(
	client: MagentoClient,
	sku: string,
	storeView?: string,
): Promise<GalleryEntry[]> {
	return client.json({ path: `${productPath(sku)}/media`, storeView });
}

/** Magento replaces the whole entry, so what is not changed is sent as it is. */
export async function updateImage(
	client: MagentoClient,
	sku: string,
	held: GalleryEntry,
	details: ImageDetails,
	storeView?: string,
): Promise<GalleryEntry> {
	const entry = { ...held, ...details };
	if (JSON.stringify(entry) === JSON.stringify(held)) return held;
	const path = `${productPath(sku)}/media/${held.id}`;
	await client.json({ method: 'PUT', path, storeView, body: { entry } });
	return (await readGallery(client, sku, storeView)).find(({ id }) => id === held.id) ?? entry;
}

/** The file's name carries a hash of its content, by which it is known again with no download. */
export async function uploadImage(
	client: MagentoClient,
	sku: string,
	{ content, name }: { content: Buffer; name: string },
	details: ImageDetails,
): Promise<GalleryEntry & { uploaded: boolean }> {
	const format = imageFormatOf(content);
	if (!format) {
		throw new InputError(
			`"${name}" is not a JPEG, PNG or GIF image`,
			"Magento takes only those. Convert it first, for example with n8n's Edit Image node.",
		);
	}
	const hash = createHash('sha256').update(content).digest('hex').slice(0, 12);
	const isThis = ({ file }: GalleryEntry): boolean => file.includes(`-${hash}`);
	const gallery = await readGallery(client, sku);
	const held = gallery.find(isThis);
	if (held) return { ...(await updateImage(client, sku, held, details)), uploaded: false };

	const stem = slug(name.replace(/\.\w+$/, '')).slice(0, STEM_MAX_LENGTH) || 'image';
	const entry = {
		media_type: 'image',
		label: null,
		disabled: false,
		types: [],
		position: Math.max(0, ...gallery.map(({ position }) => position)) + 1,
		...details,
		content: {
			base64_encoded_data: content.toString('base64'),
			type: format.type,
			name: `${stem}-${hash}.${format.extension}`,
		},
	};
	await client.json({ method: 'POST', path: `${productPath(sku)}/media`, body: { entry } });
	const added = (await readGallery(client, sku)).find(isThis);
	if (!added) throw client.http.unexpected('the uploaded image is not in the gallery');
	return { ...added, uploaded: true };
}

export async function deleteImage(client: MagentoClient, sku: string, id: number): Promise<void> {
	await client.json({ method: 'DELETE', path: `${productPath(sku)}/media/${id}` });
	// Magento answers `true` and keeps an image that has a role in a store view (seen on 2.4.4).
	if (!(await readGallery(client, sku)).some((entry) => entry.id === id)) return;
	throw new InputError(
		'Magento kept the image, because it has a role in a store view',
		"Update the image in that store view with empty 'Roles', then delete it again.",
	);
}
