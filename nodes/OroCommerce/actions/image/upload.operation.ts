import { InputError } from '../../../../lib/errors';
import { Choices } from '../../../../lib/input/choices';
import { parseBoolean, parseText } from '../../../../lib/input/values';
import type { OroClient } from '../../../../lib/oro/client';
import { findByContent, saveImage } from '../../../../lib/oro/product/images';
import type { ImageFile } from '../../../../lib/oro/product/images';
import { inputFile, inputFileField } from '../../../shared/actions/files';
import type { Item } from '../../../shared/actions/item';
import type { ItemOperation } from '../../../shared/actions/operation';
import { optionsField } from '../../../shared/actions/options';
import { productLocator, skuOf } from '../product/shared';
import { readImages, showImage } from './shared';

const ROLES = new Choices(['main', 'listing', 'additional'], (code) => ({ code }));

async function imageFile(item: Item): Promise<ImageFile> {
	const file = await inputFile(item);
	// Oro takes any content, and shows a broken picture (seen on 6.1.11).
	if (file.content.length === 0 || !file.mimeType.startsWith('image/'))
		throw new InputError(
			`The file "${file.name}" is ${file.content.length === 0 ? 'empty' : `no image but ${file.mimeType}`}`,
			'Check the node that fetched it: a failed download often gives a web page.',
		);
	const name = parseText(item.options().fileName, 'File Name') || file.name;
	return { ...file, name: name.split(/[/\\]/).at(-1)?.trim() || 'image' };
}

export const upload: ItemOperation<OroClient> = {
	name: 'Upload',
	value: 'upload',
	action: 'Upload product image',
	description:
		"Add an image to a product, unless it has the same picture already. Oro's limit is 10 MB by default.",
	fields: [
		productLocator,
		inputFileField,
		{
			displayName: 'Roles',
			name: 'roles',
			type: 'multiOptions',
			options: [
				{ name: 'Additional', value: 'additional' },
				{ name: 'Listing', value: 'listing' },
				{ name: 'Main', value: 'main' },
			],
			default: [],
			description:
				"Main and Listing are taken from the image that had them. With none chosen, a new image is additional, and also gets whichever of those two the product's images lack.",
		},
		optionsField([
			{
				displayName: 'File Name',
				name: 'fileName',
				type: 'string',
				default: '',
				description: "The name to store in place of the binary data's own",
			},
			{
				displayName: 'Replace Image With Same Name',
				name: 'replace',
				type: 'boolean',
				default: false,
				description:
					'Whether a different picture replaces the one with the same file name, instead of joining it',
			},
		]),
	],

	async execute(item, client) {
		const sku = skuOf(item);
		const file = await imageFile(item);
		const chosen = ROLES.getAll(item.parameter('roles') ?? [], 'Roles');
		const { productId, images } = await readImages(client, sku);
		const same = await findByContent(client, images, file.content);
		const replaces = parseBoolean(item.options().replace ?? false, 'Replace Image With Same Name');
		const held = same ?? images.find(({ fileName }) => replaces && fileName === file.name);
		const taken = images.flatMap(({ roles }) => roles.map(({ name }) => name));
		const vacant = ROLES.members.filter((role) => role === 'additional' || !taken.includes(role));
		const roles = held || chosen.length > 0 ? chosen : vacant;
		const image = await saveImage(client, productId, {
			file: same ? undefined : file,
			roles,
			held,
		});
		const outcome = !held ? 'created' : image === held ? 'unchanged' : 'updated';
		return { outcome, ...showImage(sku, image) };
	},
};
