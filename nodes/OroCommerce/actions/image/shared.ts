import type { ILoadOptionsFunctions } from 'n8n-workflow';
import { Choices } from '../../../../lib/input/choices';
import type { OroClient } from '../../../../lib/oro/client';
import { IMAGES_QUERY, imagesOf } from '../../../../lib/oro/product/images';
import type { Image } from '../../../../lib/oro/product/images';
import { getBySku } from '../../../../lib/oro/product/lookup';
import type { Item } from '../../../shared/actions/item';
import { chosenFirst, locator, picker } from '../../../shared/actions/locator';
import { oroClient } from '../../transport';
import { needBackOffice, skuOf } from '../product/shared';

export const imageLocator = locator({
	displayName: 'Image',
	name: 'image',
	search: 'searchImages',
	idName: 'ID or File Name',
	example: 'front.jpg',
	dependsOn: ['product.value'],
});

export async function readImages(
	client: OroClient,
	sku: string,
): Promise<{ productId: string; images: Image[] }> {
	needBackOffice(client);
	const product = await getBySku(client, sku, IMAGES_QUERY);
	return { productId: product.id, images: imagesOf(product) };
}

/** Only among the product's own, so that a mistaken ID cannot reach another product's image. */
export async function chosenImage(item: Item, client: OroClient): Promise<[string, Image]> {
	const sku = skuOf(item);
	const { images } = await readImages(client, sku);
	const choices = new Choices(images, ({ id, fileName }) => ({ code: id, labels: [fileName] }));
	return [sku, choices.get(item.text('image', 'Image'), 'Image')];
}

export function showImage(sku: string, { id, fileName, mimeType, fileSize, roles }: Image): object {
	return { id, sku, fileName, mimeType, fileSize, roles: roles.map(({ name }) => name) };
}

export const searchImages = picker(async (context: ILoadOptionsFunctions) => {
	const sku = chosenFirst(context, 'product', 'Product');
	const { images } = await readImages(await oroClient(context), sku);
	return images.map(({ id, fileName }) => ({ name: fileName, value: id }));
});
