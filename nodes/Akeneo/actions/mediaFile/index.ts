import type { AkeneoClient } from '../../../../lib/akeneo/client';
import { MEDIA_FILES, mediaPath } from '../../../../lib/akeneo/products/media';
import type { MediaFile } from '../../../../lib/akeneo/products/media';
import { FILE_MAX_BYTES, outputFile, outputFileField } from '../../../shared/actions/files';
import type { Item } from '../../../shared/actions/item';
import { listRecords, pagingFields } from '../../../shared/actions/listing';
import { locator, picker } from '../../../shared/actions/locator';
import type { ItemOperation, Resource } from '../../../shared/actions/operation';
import { akeneoClient } from '../../transport';
import { pagesAt } from '../listing';
import { upload } from './upload.operation';

const mediaFileField = locator({
	displayName: 'Media File',
	name: 'mediaFile',
	search: 'mediaFileSearch',
	idName: 'Code',
	example: '1/d/7/f/1d7f0987000cea4d14908fe679af4e36ea3632ef_front.jpg',
	description: "The code is the value of a product's image or file attribute",
});

const present = ({
	code,
	original_filename,
	mime_type,
	size,
	extension,
}: MediaFile): MediaFile => ({ code, original_filename, mime_type, size, extension });

async function read(item: Item, client: AkeneoClient): Promise<MediaFile> {
	const code = item.text('mediaFile', 'Media File');
	item.about({ code });
	return present(await client.json<MediaFile>({ path: mediaPath(code) }));
}

const download: ItemOperation<AkeneoClient> = {
	name: 'Download',
	value: 'download',
	action: 'Download media file',
	description: 'Get an image or file of up to 64 MB as binary data',
	fields: [mediaFileField, outputFileField],
	async execute(item, client) {
		const file = await read(item, client);
		const { body } = await client.request({
			path: `${mediaPath(file.code)}/download`,
			headers: { accept: '*/*' },
			maxBytes: FILE_MAX_BYTES,
		});
		return outputFile(item, file, {
			content: body,
			name: file.original_filename,
			mimeType: file.mime_type,
		});
	},
};

const get: ItemOperation<AkeneoClient> = {
	name: 'Get',
	value: 'get',
	action: 'Get media file',
	description: "Get a file's name, type and size",
	fields: [mediaFileField],
	execute: read,
};

const getAll: ItemOperation<AkeneoClient> = {
	name: 'Get Many',
	value: 'getAll',
	action: 'Get many media files',
	description: 'List the name, type and size of the files of products and product models',
	fields: pagingFields,
	execute: async (item, client) =>
		listRecords(item, pagesAt(client, { path: MEDIA_FILES, present })),
};

export const mediaFile: Resource<AkeneoClient> = {
	name: 'Media File',
	value: 'mediaFile',
	operations: [download, get, getAll, upload],
};

/** Akeneo cannot search its files, so one call reads on until it has a match, up to this many pages. */
const PAGES_MAX = 20;

export const mediaFileSearch = picker(async (context, { text, cursor }) => {
	const client = await akeneoClient(context);
	for (let count = 1, page = cursor; ; count++) {
		const { items, next } = await client.page<MediaFile>(MEDIA_FILES, { limit: 100, page });
		const results = items
			.filter((file) => file.original_filename.toLowerCase().includes(text.toLowerCase()))
			.map((file) => ({ name: file.original_filename, value: file.code }));
		page = next?.page?.toString();
		if (results.length > 0 || page === undefined || count === PAGES_MAX)
			return { results, paginationToken: page };
	}
});
