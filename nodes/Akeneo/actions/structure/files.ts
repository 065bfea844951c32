import type { INodeProperties } from 'n8n-workflow';
import { encodeCode } from '../../../../lib/akeneo/client';
import type { AkeneoClient } from '../../../../lib/akeneo/client';
import { patchOf } from '../../../../lib/akeneo/structure/layout';
import { ConnectorError, InputError } from '../../../../lib/errors';
import {
	FILE_MAX_BYTES,
	inputFile,
	inputFileField,
	outputFile,
	outputFileField,
} from '../../../shared/actions/files';
import type { ItemOperation } from '../../../shared/actions/operation';
import { akeneoLocator } from '../../pickers';
import { codeOf, nounOf, ownerFields, placeOf, sentences } from './kind';
import type { Kind } from './kind';

export interface FileStore {
	path: string;
	/** The header of the reply that names an uploaded file. */
	codeHeader: string;
	/** The file attribute that every family starts with. */
	defaultField: string;
}

const STRICT = { clearBlanks: false, ignoreUnknown: false };

function fieldsFor(kind: Kind, { defaultField }: FileStore): INodeProperties[] {
	const description =
		"The file attribute's code, with its locale and channel if it has them: notice-en_US";
	const field: INodeProperties = {
		displayName: 'File Field',
		name: 'fileField',
		type: 'string',
		required: true,
		default: defaultField,
		description,
	};
	return [...ownerFields(kind), akeneoLocator(kind.name), field];
}

export const uploadFile = (kind: Kind, store: FileStore): ItemOperation<AkeneoClient> => ({
	name: 'Upload File',
	value: 'uploadFile',
	action: `Upload file to ${nounOf(kind)}`,
	description: sentences(
		`Put a file of up to 64 MB into an existing ${nounOf(kind)}`,
		kind.edition,
	),
	fields: [...fieldsFor(kind, store), inputFileField],
	async execute(item, client) {
		const typed = codeOf(kind, item);
		const { collection, owner } = placeOf(kind, item, client);
		const field = item.text('fileField', 'File Field');
		const { code } = await collection.get(typed);
		const { content, name, mimeType } = await inputFile(item);
		// A wrong field is refused before the upload, since a stored file cannot be deleted.
		await patchOf(kind.layout, { [field]: name }, collection, STRICT);

		const form = new FormData();
		form.set('file', new Blob([new Uint8Array(content)], { type: mimeType }), name);
		const encoded = new Response(form);
		const { headers } = await client.request({
			method: 'POST',
			path: store.path,
			headers: Object.fromEntries(encoded.headers),
			body: Buffer.from(await encoded.arrayBuffer()),
		});
		const file = headers[store.codeHeader];
		if (!file) throw client.http.unexpected('it did not name the uploaded file');
		const patch = await patchOf(kind.layout, { [field]: file }, collection, STRICT);
		const [outcome] = await collection.upsert([{ code, ...patch }]);
		return outcome instanceof ConnectorError ? Promise.reject(outcome) : { code, ...owner, file };
	},
});

export const downloadFile = (kind: Kind, store: FileStore): ItemOperation<AkeneoClient> => ({
	name: 'Download File',
	value: 'downloadFile',
	action: `Download file of ${nounOf(kind)}`,
	description: sentences(`Get a file of up to 64 MB from one ${nounOf(kind)}`, kind.edition),
	fields: [...fieldsFor(kind, store), outputFileField],
	async execute(item, client) {
		const code = codeOf(kind, item);
		const { collection, owner } = placeOf(kind, item, client);
		const field = item.text('fileField', 'File Field');
		const row = Object.entries(kind.layout.flatten(await collection.get(code)));
		const file = row.find(([column]) => column.toLowerCase() === field.toLowerCase())?.[1];
		if (typeof file !== 'string')
			throw new InputError(
				`The field "${field}" holds no file`,
				"Check 'File Field' against the output of Get.",
			);
		const { body, headers } = await client.request({
			path: `${store.path}/${encodeCode(file)}`,
			headers: { accept: '*/*' },
			maxBytes: FILE_MAX_BYTES,
		});
		// A file's code ends in a hash, an underscore and its name.
		const name = file.slice(file.lastIndexOf('/') + 1).replace(/^[\da-f]{40}_/, '');
		const mimeType = headers['content-type'] ?? 'application/octet-stream';
		return outputFile(item, { code, ...owner, file }, { content: body, name, mimeType });
	},
});
