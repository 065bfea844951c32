import { createHash } from 'node:crypto';

import { MagentoError } from '../rest/errors';
import { object, text } from '../rest/input';
import type { Read } from '../rest/input';

/** All that is kept of an uploaded file. */
export interface StoredImage {
	sha256: string;
	size: number;
}

export const contentInput = object('Framework/Api/Data/ImageContentInterface', {
	base64_encoded_data: text,
	type: text,
	name: text,
});

const NAME_LENGTH = 90;

/** How each format starts, read as Latin-1. Those with no extension are recognised but refused. */
const FORMATS = [
	{ type: 'image/png', extension: 'png', start: /^\x89PNG\r\n.\n.{4}IHDR.{8}/s },
	{ type: 'image/jpeg', extension: 'jpg', start: /^\xff\xd8\xff.{9}/s },
	{ type: 'image/gif', extension: 'gif', start: /^GIF8[79]a.{4}/s },
	{ type: 'image/webp', start: /^RIFF.{4}WEBP/s },
	{ type: 'image/bmp', start: /^BM.{24}/s },
	{ type: 'image/tiff', start: /^(II\*.|MM.\*)/s },
];

const refuse = (message: string): MagentoError => new MagentoError(400, message);

export function invalidContent(): MagentoError {
	return refuse('The image content is invalid. Verify the content and try again.');
}

/** Checks an upload, and gives the path that it would have if no file had that name. */
export function readUpload(content: Read<typeof contentInput>): {
	file: string;
	image: StoredImage;
} {
	const encoded = content.base64_encoded_data ?? '';
	const bytes = Buffer.from(/[^A-Za-z0-9+/=\s]/.test(encoded) ? '' : encoded, 'base64');
	const format = FORMATS.find(({ start }) => start.test(bytes.toString('latin1', 0, 32)));
	if (!format) throw refuse('The image content must be valid base64 encoded data.');
	if (!format.extension || format.type !== content.type)
		throw refuse('The image MIME type is not valid or not supported.');
	const sentName = content.name ?? '';
	if (!/^[^\\/?*:";<>()|{}]+$/.test(sentName))
		throw refuse('Provided image name contains forbidden characters.');
	const whole = /\.[^.]+$/.test(sentName) ? sentName : `${sentName}.${format.extension}`;
	const name = whole.replace(/[^\w.-]+/g, '_');
	if (name.length > NAME_LENGTH) throw refuse("The image doesn't exist.");
	if (!/\.(jpe?g|gif|png)$/i.test(name))
		throw refuse(
			'The image type for the file is invalid. Enter the correct image type and try again.',
		);
	const folders = [...name.slice(0, 2).replaceAll('.', '_')].join('/');
	const sha256 = createHash('sha256').update(bytes).digest('hex');
	return { file: `/${folders}/${name}`, image: { sha256, size: bytes.length } };
}

export function freeFileName(file: string, isTaken: (file: string) => boolean): string {
	let free = file;
	for (let count = 1; isTaken(free); count++) free = file.replace(/\.[^.]+$/, `_${count}$&`);
	return free;
}
