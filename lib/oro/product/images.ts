import { InputError } from '../../errors';
import type { OroClient } from '../client';
import { Included } from '../document';
import type { Document, Identifier, Resource } from '../records';
import type { HeldProduct } from './held';

/** Without it, every file comes with its content. */
const FILE_FIELDS = { 'fields[files]': 'originalFilename,fileSize,mimeType' };

/** Reads products with their images, for `imagesOf`. */
export const IMAGES_QUERY = {
	'fields[products]': 'sku,images',
	include: 'images.image,images.types',
	...FILE_FIELDS,
};

export interface Image {
	id: string;
	fileId: string;
	fileName: string;
	mimeType: string;
	fileSize: number;
	roles: Array<{ id: string; name: string }>;
}

export interface ImageFile {
	name: string;
	mimeType: string;
	content: Buffer;
}

export function imagesOf({ record, related }: Pick<HeldProduct, 'record' | 'related'>): Image[] {
	return related.all(record, 'images').map((image) => imageOf(image, related));
}

function imageOf(image: Resource, related: Included): Image {
	const file = related.all(image, 'image').at(0);
	return {
		id: image.id,
		fileId: file?.id ?? '',
		fileName: String(file?.attributes?.originalFilename ?? ''),
		mimeType: String(file?.attributes?.mimeType ?? ''),
		fileSize: Number(file?.attributes?.fileSize ?? 0),
		roles: related
			.all(image, 'types')
			.map(({ id, attributes }) => ({ id, name: String(attributes?.productImageTypeType) })),
	};
}

export async function downloadImage(client: OroClient, image: Image): Promise<Buffer> {
	const reply = await client.json<Document | null>({
		path: `/files/${encodeURIComponent(image.fileId)}`,
		query: { 'fields[files]': 'content' },
	});
	const content = reply?.data?.attributes?.content;
	if (typeof content === 'string') return Buffer.from(content, 'base64');
	throw new InputError(
		`Oro holds no content for the image "${image.fileName}"`,
		'It may be a link to an external file. Open the product in the back office.',
	);
}

/** The image with this very content. Only files of the same size are downloaded to compare. */
export async function findByContent(
	client: OroClient,
	images: Image[],
	content: Buffer,
): Promise<Image | undefined> {
	for (const image of images)
		if (image.fileSize === content.length && content.equals(await downloadImage(client, image)))
			return image;
	return undefined;
}

/**
 * Adds an image to a product, or gives the `held` one a new file or further roles. The roles `main`
 * and `listing` are taken from the image that had them (seen on Oro 6.1.11).
 */
export async function saveImage(
	client: OroClient,
	productId: string,
	{ file, roles, held }: { file?: ImageFile; roles: string[]; held?: Image },
): Promise<Image> {
	const self = { type: 'productimages', id: held?.id ?? 'image' };
	const kept = (held?.roles ?? []).map(({ id }) => ({ type: 'productimagetypes', id }));
	const included = roles
		.filter((role) => !held?.roles.some(({ name }) => name === role))
		.map((role): Resource => ({
			type: 'productimagetypes',
			id: `role-${role}`,
			attributes: { productImageTypeType: role },
			relationships: { productImage: { data: self } },
		}));
	const types: Identifier[] = [...kept, ...included.map(({ type, id }) => ({ type, id }))];
	const fileLink = { type: 'files', id: held?.fileId || 'file' };
	if (file)
		included.push({
			...fileLink,
			...(held?.fileId && { meta: { update: true } }),
			attributes: {
				content: file.content.toString('base64'),
				originalFilename: file.name,
				mimeType: file.mimeType,
			},
		});
	if (held && included.length === 0) return held;
	const relationships = {
		product: { data: { type: 'products', id: productId } },
		image: { data: fileLink },
		types: { data: types },
	};
	const reply = await client.json<Document>({
		method: held ? 'PATCH' : 'POST',
		path: held ? `/productimages/${held.id}` : '/productimages',
		query: { include: 'image,types', ...FILE_FIELDS },
		body: { data: { ...self, relationships }, included },
	});
	return imageOf(reply.data, new Included(reply.included));
}
