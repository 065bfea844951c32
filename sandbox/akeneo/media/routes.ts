import { json } from '../../kit/server';
import type { StandInReply } from '../../kit/server';
import { MEDIA_TYPES } from '../core/attribute-types';
import { fail, notFound, unprocessable } from '../core/errors';
import { asMap, tryParse } from '../core/json';
import type { MediaFile } from '../core/records';
import { paginate } from '../http/paging';
import { MULTIPART_TYPE, encodeCode, invalidJson, link, written } from '../http/route';
import type { Call, Route } from '../http/route';
import { writeDraft, writesDrafts } from '../products/drafts';
import { BY_IDENTIFIER, MODELS, nounOf } from '../products/routes';
import { patched, writeEntity } from '../products/write';
import { download, uploadedFile } from './files';

const pathOf = (file: MediaFile): string => `/media-files/${encodeCode(file.code)}`;

const find = ({ pim, params }: Call): MediaFile =>
	pim.mediaFiles.get(params.code) ?? fail(notFound('Media file', params.code));

function present(call: Call, file: MediaFile, links: object = {}): object {
	return {
		_links: { ...links, download: link(call, `${pathOf(file)}/download`) },
		...file,
		content: undefined,
	};
}

function readTarget({ pim, form }: Call) {
	if (form.product !== undefined && form.product_model !== undefined) {
		throw unprocessable('You should give either a "product" or a "product_model" key, not both.');
	}
	const part =
		form.product ??
		form.product_model ??
		fail(
			unprocessable(
				'You should at least give one of the following properties: "product" or "product_model".',
			),
		);
	const target = (typeof part === 'string' && asMap(tryParse(part))) || fail(invalidJson());
	const collection = form.product === undefined ? MODELS : BY_IDENTIFIER;
	const { keyName } = collection;
	if (![keyName, 'attribute', 'locale', 'scope'].every((key) => key in target)) {
		throw unprocessable(
			`${nounOf(collection)} property must contain "${keyName}", "attribute", "locale" and "scope" properties.`,
		);
	}
	const entity =
		collection.table(pim).get(String(target[keyName])) ??
		fail(unprocessable(`${nounOf(collection)} "${target[keyName]}" does not exist.`));
	return {
		entity,
		attribute: String(target.attribute),
		locale: target.locale,
		scope: target.scope,
	};
}

/** Stores the file and sets it on the product, or does neither. */
function upload(call: Call): StandInReply {
	const { pim, author } = call;
	const { entity, attribute, locale, scope } = readTarget(call);
	const file = uploadedFile(call);
	const type = pim.attributes.get(attribute)?.type;
	if (type && !MEDIA_TYPES.includes(type))
		throw unprocessable(`Attribute "${attribute}" is not a media attribute.`);
	const patch = { values: { [attribute]: [{ locale, scope, data: file.code }] } };
	// The value can only be checked against a file that the PIM holds.
	pim.mediaFiles.set(file.code, file);
	try {
		patched(pim, entity, patch, 'identifier');
	} finally {
		pim.mediaFiles.delete(file.code);
	}
	pim.commit('media_file', author, { table: pim.mediaFiles, key: file.code, next: file });
	if (writesDrafts(call)) writeDraft(call, entity, patch, 'identifier');
	else writeEntity(call, entity, patch);
	return written(call, 201, pathOf(file));
}

const subject = 'products';

export const mediaRoutes: Route[] = [
	{
		method: 'GET',
		path: '/media-files',
		subject,
		handle: (call) =>
			paginate(call, {
				read: () => call.pim.mediaFiles.after(),
				present: (file) => present(call, file, { self: link(call, pathOf(file)) }),
			}),
	},
	{ method: 'POST', path: '/media-files', subject, mediaType: MULTIPART_TYPE, handle: upload },
	{
		method: 'GET',
		path: '/media-files/*code/download',
		subject,
		mediaType: '*/*',
		handle: (call) => download(find(call)),
	},
	{
		method: 'GET',
		path: '/media-files/*code',
		subject,
		handle: (call) => json(200, present(call, find(call))),
	},
];
