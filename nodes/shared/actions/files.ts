import type { INodeProperties } from 'n8n-workflow';
import { InputError } from '../../../lib/errors';
import type { Item } from './item';
import { WithFiles } from './operation';

export const FILE_MAX_BYTES = 64 * 2 ** 20;

export interface File {
	content: Buffer;
	name: string;
	mimeType: string;
}

export const inputFileField: INodeProperties = {
	displayName: 'Input Binary Field',
	name: 'binaryPropertyName',
	type: 'string',
	default: 'data',
	required: true,
	hint: 'The name of the input binary field containing the file to be uploaded',
};

export const outputFileField: INodeProperties = {
	...inputFileField,
	displayName: 'Put Output File in Field',
	hint: 'The name of the output binary field to put the file in',
};

const fieldOf = (item: Item): string => item.optionalText('binaryPropertyName') ?? 'data';

export async function inputFile(item: Item): Promise<File> {
	const { helpers } = item.context;
	const field = fieldOf(item);
	const { fileName, fileExtension, mimeType, bytes } = helpers.assertBinaryData(item.index, field);
	const content =
		(bytes ?? 0) > FILE_MAX_BYTES
			? undefined
			: await helpers.getBinaryDataBuffer(item.index, field);
	if (!content || content.length > FILE_MAX_BYTES) {
		throw new InputError(
			`The file is larger than the limit of ${FILE_MAX_BYTES / 2 ** 20} MB`,
			'Use a smaller file.',
		);
	}
	return { content, mimeType, name: fileName || ['file', fileExtension].filter(Boolean).join('.') };
}

export async function outputFile(
	item: Item,
	json: object,
	{ content, name, mimeType }: File,
): Promise<WithFiles> {
	return new WithFiles(json, {
		[fieldOf(item)]: await item.context.helpers.prepareBinaryData(content, name, mimeType),
	});
}
