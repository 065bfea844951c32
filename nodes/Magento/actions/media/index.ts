import type { INodeProperties } from 'n8n-workflow';
import { InputError } from '../../../../lib/errors';
import { Choices } from '../../../../lib/input/choices';
import { isBlank, parseBoolean, parseInteger, parseText } from '../../../../lib/input/values';
import type { MagentoClient } from '../../../../lib/magento/client';
import { deleteImage, readGallery, updateImage, uploadImage } from '../../../../lib/magento/media';
import type { ImageDetails } from '../../../../lib/magento/media';
import type { GalleryEntry } from '../../../../lib/magento/products';
import { inputFile, inputFileField } from '../../../shared/actions/files';
import type { Item } from '../../../shared/actions/item';
import { listRecords, pagesOf, pagingFields } from '../../../shared/actions/listing';
import { chosenFirst, editorMethod, locator } from '../../../shared/actions/locator';
import type { ItemOperation, Resource } from '../../../shared/actions/operation';
import { attributesOf } from '../../lookups';
import { listPicker, storeViewField, storeViewOf } from '../../pickers';
import { magentoClient } from '../../transport';
import { productField, skuOf } from '../product/fields';

const imageField = locator({
	displayName: 'Image',
	name: 'media',
	search: 'searchProductImages',
	idName: 'ID or File',
	example: '42',
	dependsOn: ['product.value'],
});

const detailsField: INodeProperties = {
	displayName: 'Details',
	name: 'details',
	type: 'collection',
	placeholder: 'Add Detail',
	default: {},
	options: [
		{ displayName: 'Alt Text', name: 'label', type: 'string', default: '' },
		{
			displayName: 'Hidden',
			name: 'disabled',
			type: 'boolean',
			default: false,
			description: 'Whether to hide the image on the product page',
		},
		{ displayName: 'Position', name: 'position', type: 'number', default: 1 },
		{
			displayName: 'Role Names or IDs',
			name: 'roles',
			type: 'multiOptions',
			typeOptions: { loadOptionsMethod: 'getImageRoles' },
			default: [],
			description:
				'The image takes these from any other. A first image with none takes them all. Choose from the list, or specify IDs using an <a href="https://docs.n8n.io/code/expressions/">expression</a>.',
		},
	],
};

async function rolesOf(client: MagentoClient): Promise<Array<{ name: string; value: string }>> {
	return [...(await attributesOf(client)).values()]
		.filter(({ frontend_input }) => frontend_input === 'media_image')
		.map(({ attribute_code: value, default_frontend_label: label }) => ({
			name: label ?? value,
			value,
		}));
}

async function detailsOf(item: Item, client: MagentoClient): Promise<ImageDetails> {
	const { label, disabled, position, roles } = item.options('details');
	const details: ImageDetails = {};
	if (!isBlank(label)) details.label = parseText(label, 'Alt Text');
	if (!isBlank(disabled)) details.disabled = parseBoolean(disabled, 'Hidden');
	if (!isBlank(position)) details.position = parseInteger(position, 'Position');
	if (isBlank(roles)) return details;
	const known = new Choices(await rolesOf(client), ({ name, value }) => ({
		code: value,
		labels: [name],
	}));
	return { ...details, types: known.getAll(roles, 'Roles').map(({ value }) => value) };
}

async function chosenImage(item: Item, client: MagentoClient, sku: string): Promise<GalleryEntry> {
	const wanted = item.text('media', 'Image');
	const found = (await readGallery(client, sku, storeViewOf(item))).find(
		({ id, file }) => String(id) === wanted || file === wanted || file.endsWith(`/${wanted}`),
	);
	if (found) return found;
	throw new InputError(
		`The product has no image "${wanted}"`,
		"'Get Many' lists those that it has.",
	);
}

const upload: ItemOperation<MagentoClient> = {
	name: 'Upload',
	value: 'upload',
	action: 'Upload product image',
	description:
		'Add a JPEG, PNG or GIF to a product. A file that this operation has already added to it is not added again, and only gets the details.',
	fields: [productField, inputFileField, detailsField],
	async execute(item, client) {
		const sku = skuOf(item);
		const details = await detailsOf(item, client);
		return { sku, ...(await uploadImage(client, sku, await inputFile(item), details)) };
	},
};

const getAll: ItemOperation<MagentoClient> = {
	name: 'Get Many',
	value: 'getAll',
	action: 'Get many product images',
	description: "List a product's images",
	fields: [productField, storeViewField, ...pagingFields],
	async execute(item, client) {
		const sku = skuOf(item);
		const gallery = await readGallery(client, sku, storeViewOf(item));
		return listRecords(item, pagesOf(gallery.map((entry) => ({ sku, ...entry }))));
	},
};

const update: ItemOperation<MagentoClient> = {
	name: 'Update',
	value: 'update',
	action: 'Update product image',
	description: "Change an image's alt text, position, roles or visibility",
	fields: [
		productField,
		imageField,
		{
			...storeViewField,
			description:
				"After an update in a store view, Magento keeps that view's image roles and details apart from the global ones",
		},
		detailsField,
	],
	async execute(item, client) {
		const sku = skuOf(item);
		const [held, details] = [await chosenImage(item, client, sku), await detailsOf(item, client)];
		return { sku, ...(await updateImage(client, sku, held, details, storeViewOf(item))) };
	},
};

const remove: ItemOperation<MagentoClient> = {
	name: 'Delete',
	value: 'delete',
	action: 'Delete product image',
	description: 'Remove an image from a product',
	fields: [productField, imageField],
	async execute(item, client) {
		const sku = skuOf(item);
		const { id, file } = await chosenImage(item, client, sku);
		await deleteImage(client, sku, id);
		return { deleted: true, sku, id, file };
	},
};

export const media: Resource<MagentoClient> = {
	name: 'Media',
	value: 'media',
	operations: [upload, getAll, update, remove],
};

export const getImageRoles = editorMethod(async (context) => rolesOf(await magentoClient(context)));

export const searchProductImages = listPicker(async (client, context) => {
	const sku = chosenFirst(context, 'product', 'Product');
	return (await readGallery(client, sku)).map(({ id, label, file }) => ({
		name: label ? `${label} (${file})` : file,
		value: String(id),
	}));
});
