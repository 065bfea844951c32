import type { ResourceMapperFields } from 'n8n-workflow';
import type { AkeneoClient } from '../../../../lib/akeneo/client';
import type { ChannelRecord } from '../../../../lib/akeneo/records';
import { editorMethod } from '../../../shared/actions/locator';
import { column } from '../../../shared/actions/mapper';
import type { Operation, Resource } from '../../../shared/actions/operation';
import { LISTS, currentPath } from '../../pickers';
import { akeneoClient } from '../../transport';
import { addAttribute, removeAttribute } from './familyAttributes.operation';
import { downloadFile, uploadFile } from './files';
import type { Kind } from './kind';
import { asset, family, measurementFamily, readOnlyKinds, record, writableKinds } from './kinds';
import { get, getAll } from './read';
import { upsertUnit } from './upsertUnit.operation';
import { remove, writes } from './write';

const ASSET_FILES = {
	path: '/asset-media-files',
	codeHeader: 'asset-media-file-code',
	defaultField: 'media',
};
const RECORD_FILES = {
	path: '/reference-entities-media-files',
	codeHeader: 'reference-entities-media-file-code',
	defaultField: 'image',
};

const further = new Map<Kind, Array<Operation<AkeneoClient>>>([
	[
		family,
		[
			addAttribute,
			removeAttribute,
			remove(family, 'Only the editions that Akeneo hosts can, and only if no product uses it'),
		],
	],
	[measurementFamily, [upsertUnit]],
	[asset, [remove(asset), uploadFile(asset, ASSET_FILES), downloadFile(asset, ASSET_FILES)]],
	[record, [uploadFile(record, RECORD_FILES), downloadFile(record, RECORD_FILES)]],
]);

const resourceOf = (
	kind: Kind,
	more: Array<Operation<AkeneoClient>> = [],
): Resource<AkeneoClient> => ({
	name: LISTS[kind.name].displayName,
	value: kind.name,
	operations: [getAll(kind), get(kind), ...more],
});

export const structureResources = [
	...writableKinds.map((kind) => resourceOf(kind, [...writes(kind), ...(further.get(kind) ?? [])])),
	...readOnlyKinds.map((kind) => resourceOf(kind)),
];

/** The resource mapper's fields for whichever of these resources is chosen. */
export const structureColumns = editorMethod(async (context): Promise<ResourceMapperFields> => {
	const kind = writableKinds.find(
		({ name }) => name === context.getCurrentNodeParameter('resource'),
	);
	if (!kind) return { fields: [] };
	const client = await akeneoClient(context);
	const columns = await kind.layout.columns(await client.all<ChannelRecord>('/channels'), {
		client,
		// Only the columns of records and assets depend on their owner, so only they need it chosen.
		get path() {
			return currentPath(context, kind.name);
		},
	});
	const isUpdate = context.getCurrentNodeParameter('operation') === 'update';
	return {
		fields: [
			...(isUpdate ? [] : [column('code', 'code', 'string', { required: true })]),
			...columns.map(({ id, type, choices }) =>
				choices
					? column(id, id, 'options', {
							options: Object.entries(choices).map(([value, name]) => ({ name, value })),
						})
					: column(id, id, type),
			),
		],
	};
});
