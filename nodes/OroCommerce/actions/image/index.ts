import type { OroClient } from '../../../../lib/oro/client';
import { downloadImage } from '../../../../lib/oro/product/images';
import { outputFile, outputFileField } from '../../../shared/actions/files';
import type { ItemOperation, Resource } from '../../../shared/actions/operation';
import { productLocator, skuOf } from '../product/shared';
import { chosenImage, imageLocator, readImages, showImage } from './shared';
import { upload } from './upload.operation';

const getAll: ItemOperation<OroClient> = {
	name: 'Get Many',
	value: 'getAll',
	action: 'Get many product images',
	description: 'List all images of a product with their roles, without their content',
	fields: [productLocator],
	async execute(item, client) {
		const sku = skuOf(item);
		return (await readImages(client, sku)).images.map((image) => showImage(sku, image));
	},
};

const download: ItemOperation<OroClient> = {
	name: 'Download',
	value: 'download',
	action: 'Download product image',
	description: "Get an image's original file as binary data",
	fields: [productLocator, imageLocator, outputFileField],
	async execute(item, client) {
		const [sku, image] = await chosenImage(item, client);
		return outputFile(item, showImage(sku, image), {
			content: await downloadImage(client, image),
			name: image.fileName,
			mimeType: image.mimeType,
		});
	},
};

const remove: ItemOperation<OroClient> = {
	name: 'Delete',
	value: 'delete',
	action: 'Delete product image',
	description: 'Delete an image of a product. No other image takes over its roles.',
	fields: [productLocator, imageLocator],
	async execute(item, client) {
		const [sku, image] = await chosenImage(item, client);
		await client.request({ method: 'DELETE', path: `/productimages/${image.id}` });
		return { deleted: true, ...showImage(sku, image) };
	},
};

export const image: Resource<OroClient> = {
	name: 'Image',
	value: 'image',
	operations: [upload, getAll, download, remove],
};
