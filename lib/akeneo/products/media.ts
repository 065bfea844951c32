import { encodeCode } from '../client';
import type { AkeneoClient } from '../client';

export const MEDIA_FILES = '/media-files';

export interface MediaFile {
	code: string;
	original_filename: string;
	mime_type: string;
	size: number;
	extension: string;
}

export const mediaPath = (code: string): string => `${MEDIA_FILES}/${encodeCode(code)}`;

/** Stores the file and sets it as a value in one call. Gives the file's code. */
export async function uploadMedia(
	client: AkeneoClient,
	owner: { part: 'product' | 'product_model'; value: object },
	file: { content: Buffer; name: string; mimeType: string },
): Promise<string> {
	const form = new FormData();
	form.set(owner.part, JSON.stringify(owner.value));
	form.set('file', new Blob([file.content], { type: file.mimeType }), file.name);
	const encoded = new Response(form);
	const { headers } = await client.request({
		method: 'POST',
		path: MEDIA_FILES,
		headers: { 'content-type': encoded.headers.get('content-type') ?? '' },
		body: Buffer.from(await encoded.arrayBuffer()),
	});
	const code = headers.location?.split(`${MEDIA_FILES}/`)[1];
	if (!code) throw client.http.unexpected('it did not name the file that it stored');
	return decodeURIComponent(code);
}
