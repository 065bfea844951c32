import type { AkeneoClient } from '../../../../lib/akeneo/client';
import { PRODUCTS_BY_UUID, pathOf } from '../../../../lib/akeneo/products/collections';
import type { Entity } from '../../../../lib/akeneo/products/collections';
import { valueColumn } from '../../../../lib/akeneo/products/columns';
import { checkUploadLevel } from '../../../../lib/akeneo/products/levels';
import { uploadMedia } from '../../../../lib/akeneo/products/media';
import { kindOf } from '../../../../lib/akeneo/products/schema';
import { InputError } from '../../../../lib/errors';
import { parseText } from '../../../../lib/input/values';
import { inputFile, inputFileField } from '../../../shared/actions/files';
import { locator } from '../../../shared/actions/locator';
import type { ItemOperation } from '../../../shared/actions/operation';
import { optionsField } from '../../../shared/actions/options';
import { akeneoLocator } from '../../pickers';
import { MODEL, PRODUCT, schemaOf, subjectLocator, targetOf } from '../product/subject';

export const upload: ItemOperation<AkeneoClient> = {
	name: 'Upload',
	value: 'upload',
	action: 'Upload media file',
	description: 'Store an image or file of up to 64 MB as a value of a product or product model',
	fields: [
		{
			displayName: 'Attach To',
			name: 'attachTo',
			type: 'options',
			noDataExpression: true,
			options: [
				{ name: 'Product', value: 'product' },
				{ name: 'Product Model', value: 'productModel' },
			],
			default: 'product',
		},
		...[PRODUCT, MODEL].map((subject) =>
			subjectLocator(subject, { displayOptions: { show: { attachTo: [subject.name] } } }),
		),
		locator({
			displayName: 'Attribute',
			name: 'attribute',
			search: 'mediaAttributeSearch',
			idName: 'Code',
			example: 'image',
		}),
		inputFileField,
		optionsField([
			akeneoLocator('channel', {
				required: false,
				description: 'For an attribute with a value per channel',
			}),
			{
				displayName: 'File Name',
				name: 'fileName',
				type: 'string',
				default: '',
				placeholder: 'e.g. front.jpg',
				description: "Replaces the file's own name. Akeneo checks its extension.",
			},
			akeneoLocator('locale', {
				required: false,
				description: 'For an attribute with a value per locale',
			}),
		]),
	],
	async execute(item, client) {
		const isModel = item.parameter('attachTo') === MODEL.name;
		const { collection, key } = targetOf(item, isModel ? MODEL : PRODUCT);
		const schema = await schemaOf(client);
		const options = item.options();
		const name = item.text('attribute', 'Attribute');
		const column = await valueColumn(schema, name, {
			locale: parseText(options.locale, 'Locale'),
			channel: parseText(options.channel, 'Channel'),
		});
		if (!column || kindOf(column.attribute) !== 'file')
			throw new InputError(
				`Akeneo has no image or file attribute "${name}"`,
				'Choose one from the list.',
			);
		const file = await inputFile(item);
		const held = await client.json<Entity>({ path: pathOf(collection, key) });
		await checkUploadLevel(schema, { collection, key }, column, held);
		// Self-hosted editions take only an identifier here.
		const identifier =
			collection === PRODUCTS_BY_UUID ? held.values[await schema.identifierCode()]?.[0]?.data : key;
		const owner = isModel ? { code: key } : identifier ? { identifier } : { uuid: key };
		const place = { attribute: column.attribute.code, locale: column.locale, scope: column.scope };
		const code = await uploadMedia(
			client,
			{ part: isModel ? 'product_model' : 'product', value: { ...owner, ...place } },
			{ ...file, name: parseText(options.fileName, 'File Name') || file.name },
		);
		return { code, [isModel ? 'product_model' : collection.key]: key, ...place };
	},
};
