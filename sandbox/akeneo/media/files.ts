import { randomBytes } from 'node:crypto';
import { extname } from 'node:path';
import type { StandInReply } from '../../kit/server';
import { unprocessable } from '../core/errors';
import type { MediaFile } from '../core/records';
import type { Call, Upload } from '../http/route';

/** Akeneo goes by a file's content, not by the type that the upload claims. */
const SIGNATURES: Array<[RegExp, string]> = [
	[/^\xff\xd8\xff/, 'image/jpeg'],
	[/^\x89PNG/, 'image/png'],
	[/^GIF8/, 'image/gif'],
	[/^RIFF.{4}WEBP/s, 'image/webp'],
	[/^%PDF/, 'application/pdf'],
	[/<svg/, 'image/svg+xml'],
	[/^[\s -~]*$/, 'text/plain'],
];

export const extensionOf = (filename: string): string => extname(filename).slice(1).toLowerCase();

/** `key` is 40 hex digits. Akeneo draws a new one for each upload, even of the same file. */
export function mediaFile(
	{ filename, content }: Upload,
	key = randomBytes(20).toString('hex'),
): MediaFile {
	const start = content.toString('latin1', 0, 256);
	return {
		code: `${[...key.slice(0, 4)].join('/')}/${key}_${filename.replace(/[^A-Za-z0-9.]/g, '_')}`,
		original_filename: filename,
		mime_type:
			SIGNATURES.find(([signature]) => signature.test(start))?.[1] ?? 'application/octet-stream',
		size: content.length,
		extension: extensionOf(filename),
		content,
	};
}

export function uploadedFile({ form: { file } }: Call): MediaFile {
	if (typeof file !== 'object') throw unprocessable('Property "file" is required.');
	return mediaFile(file);
}

export function download(file: MediaFile): StandInReply {
	const name = file.original_filename;
	const plain = name.replace(/[^ -~]|["\\%]/g, '_');
	const encoded = plain === name ? '' : `; filename*=utf-8''${encodeURIComponent(name)}`;
	return {
		status: 200,
		headers: {
			'content-type': file.mime_type,
			'content-disposition': `attachment; filename="${plain}"${encoded}`,
		},
		body: file.content,
	};
}
