import { randomUUID } from 'node:crypto';

import type { Entry } from '../api/entry';
import { children, CRUD, one, OWNER, required, timestamps } from '../api/schema';
import type { Check, ResourceType } from '../api/schema';
import type { Row } from '../store';

const ROLES = ['main', 'listing', 'additional'];
const DIMENSIONS = ['original', 'gallery_popup', 'gallery_main', 'large', 'medium', 'small'];
const FILE_BYTES_MAX = 10 * 1024 * 1024;

const roleOf = (row: Row) => String(row.values.productImageTypeType ?? '');
const unknownRole = (row: Row) => `The provided product image type "${roleOf(row)}" is not valid`;

const hasNoPath: Check = (name) =>
	/[/\\]/.test(String(name)) && ['filename without path', 'The file name should not have a path.'];

/** A product has one main and one listing image, and the newcomer wins. */
function takeRole({ state, row }: Entry): void {
	const image = state.get('productimages', row.values.productImage);
	if (!image || roleOf(row) === 'additional' || !state.get(row.type, row.id)) return;
	for (const other of state.find('productimages', 'product', image.values.product))
		for (const role of state.find(row.type, 'productImage', other.id))
			if (role !== row && roleOf(role) === roleOf(row)) state.delete(role);
}

function filePathOf({ id, values }: Row): unknown {
	return DIMENSIONS.map((size) => {
		const dimension = `product_${size}`;
		const name = encodeURIComponent(String(values.originalFilename));
		const url = `/media/cache/attachment/filter/${dimension}/${values.uuid}/${id}/${name}`;
		return { url, dimension, url_webp: `${url}.webp` };
	});
}

function readContent(entry: Entry): void {
	if (!entry.isNew && !entry.has('content')) return;
	const content = String(entry.row.values.content ?? '').replace(/\s/g, '');
	if (!content) return entry.fail('form', 'Either "content" or "externalUrl" must be specified.');
	if (/[^A-Za-z\d+/]/.test(content.replace(/={1,2}$/, '')))
		return entry.fail('form', 'Cannot decode content encoded with MIME base64.');
	const bytes = Buffer.from(content, 'base64');
	if (bytes.length > FILE_BYTES_MAX)
		entry.fail('file', 'The file is too large. Allowed maximum size is 10 MiB.', 'content');
	const uuid = entry.row.values.uuid ?? randomUUID();
	entry.set({ uuid, content: bytes.toString('base64'), fileSize: bytes.length });
}

export const IMAGE_TYPES: ResourceType[] = [
	{
		name: 'productimages',
		actions: CRUD,
		fields: {
			updatedAt: timestamps().updatedAt,
			product: one('products', { checks: [required()] }),
			types: children('productimagetypes', 'productImage'),
			image: one('files', { owns: true }),
		},
		validate(entry: Entry): void {
			const roles = entry.linked('types').map(roleOf);
			const repeated = roles.find((role, index) => roles.indexOf(role) < index);
			const detail = `You cannot choose multiple types with the same value "${repeated}"`;
			if (repeated) entry.fail('product image type collection', detail, 'types');
			for (const [index, role] of entry.linked('types').entries())
				if (!ROLES.includes(roleOf(role)))
					entry.fail('product image type', unknownRole(role), 'types', `/${index}`);
		},
		finish(entry: Entry): void {
			for (const file of entry.linked('image'))
				entry.state.update(file, { parent: entry.row.id, parentFieldName: 'image' });
		},
	},
	{
		name: 'productimagetypes',
		actions: CRUD,
		fields: {
			productImageTypeType: { kind: 'string', filter: true },
			productImage: one('productimages', { checks: [required()] }),
		},
		validate(entry: Entry): void {
			if (!ROLES.includes(roleOf(entry.row)))
				entry.fail('product image type', unknownRole(entry.row));
		},
		finish: takeRole,
	},
	{
		name: 'files',
		actions: ['get', 'create', 'update', 'delete'],
		fields: {
			uuid: { kind: 'string', ignored: 'always' },
			mimeType: { kind: 'string' },
			originalFilename: { kind: 'string', checks: [required(), hasNoPath] },
			fileSize: { kind: 'integer', ignored: 'always' },
			parentFieldName: { kind: 'string', ignored: 'always' },
			externalUrl: { kind: 'text' },
			...timestamps(),
			content: { kind: 'text' },
			filePath: { kind: 'json', ignored: 'always', read: filePathOf },
			owner: OWNER,
			parent: one('productimages', { ignored: 'always' }),
		},
		complete: readContent,
	},
];
