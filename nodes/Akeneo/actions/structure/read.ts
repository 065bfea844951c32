import type { INodeProperties } from 'n8n-workflow';
import type { AkeneoClient } from '../../../../lib/akeneo/client';
import { needingEdition } from '../../../../lib/akeneo/editions';
import type { Document, Site } from '../../../../lib/akeneo/structure/layout';
import { loadBareList } from '../../../../lib/akeneo/structure/library-layout';
import { InputError } from '../../../../lib/errors';
import type { Query } from '../../../../lib/http/query';
import { parseBoolean, parseList } from '../../../../lib/input/values';
import type { Item } from '../../../shared/actions/item';
import { listRecords, pagesOf, pagingFields, simplifyField } from '../../../shared/actions/listing';
import type { PageReader } from '../../../shared/actions/listing';
import type { ItemOperation } from '../../../shared/actions/operation';
import { optionsField } from '../../../shared/actions/options';
import { akeneoLocator, takesLimit } from '../../pickers';
import { pagesAt } from '../listing';
import { structureFilterFields, structureSearch } from './filters';
import { codeOf, nounOf, ownerFields, placeOf, sentences } from './kind';
import type { Kind, Place } from './kind';

type Present = (record: Document) => object;

const outputFields: INodeProperties[] = [
	simplifyField,
	optionsField([
		{
			displayName: 'Fields',
			name: 'fields',
			type: 'string',
			default: '',
			placeholder: 'e.g. label-en_US, parent',
			description:
				"The fields to output beside the code, separated by commas. 'label' stands for all labels.",
		},
	]),
];

const enabledOnlyField: INodeProperties = {
	displayName: 'Enabled Only',
	name: 'enabledOnly',
	type: 'boolean',
	default: false,
	description: 'Whether to leave out those that are not in use',
};

const isSwitch = ({ name }: Kind): boolean => name === 'locale' || name === 'currency';

function presenter({ layout }: Kind, item: Item, { owner }: Place): Present {
	const simplify = parseBoolean(item.parameter('simplify') ?? true, 'Simplify');
	const wanted = new Set(
		parseList(item.options().fields, 'Fields').map((name) => name.toLowerCase()),
	);
	const isWanted = (name: string): boolean =>
		name === 'code' || wanted.has(name) || wanted.has(name.split('-')[0]);
	return (record) => {
		const output = simplify ? { ...layout.flatten(record), ...owner } : record;
		if (wanted.size === 0) return output;
		return Object.fromEntries(
			Object.entries(output).filter(([name]) => isWanted(name.toLowerCase())),
		);
	};
}

/** These lists take no limit, so a position is Akeneo's cursor and an offset into its page. */
function fixedPages({ client, path }: Site, query: Query, present: Present): PageReader {
	return {
		maxPageSize: 100,
		async read(position = '0:', size) {
			const [, offset, cursor] = /^(\d+):(.*)$/s.exec(position) ?? [];
			if (offset === undefined)
				throw new InputError(
					"'Cursor' is not one that this operation gave",
					"Use the 'nextCursor' of the page before, or leave it empty.",
				);
			const { items, next } = await client.page<Document>(path, {
				...query,
				search_after: cursor || undefined,
			});
			const end = Number(offset) + size;
			const records = items.slice(Number(offset), end).map(present);
			if (end < items.length) return { records, next: `${end}:${cursor}` };
			return { records, next: next && items.length > 0 ? `0:${next.search_after}` : undefined };
		},
	};
}

async function readerOf(kind: Kind, item: Item, place: Place): Promise<PageReader> {
	const { client, path } = place.collection;
	const present = presenter(kind, item, place);
	if (kind.name === 'measurementFamily')
		return pagesOf((await loadBareList<Document>(place.collection)).map(present));
	if (isSwitch(kind)) {
		// Self-hosted editions ignore a filter on currencies.
		const enabledOnly = parseBoolean(item.parameter('enabledOnly') ?? false, 'Enabled Only');
		const all = await client.all<Document>(path);
		return pagesOf(all.filter(({ enabled }) => enabled || !enabledOnly).map(present));
	}
	const query = { search: kind.filters && (await structureSearch(kind.filters, item)) };
	return takesLimit(path)
		? pagesAt(client, { path, query, present })
		: fixedPages(place.collection, query, present);
}

export const getAll = (kind: Kind): ItemOperation<AkeneoClient> => ({
	name: 'Get Many',
	value: 'getAll',
	action: `Get many ${kind.plural}`,
	description: sentences(`List ${kind.plural}`, kind.edition),
	fields: [
		...ownerFields(kind),
		...pagingFields,
		...(kind.filters ? structureFilterFields(kind.filters) : []),
		...(isSwitch(kind) ? [enabledOnlyField] : []),
		...outputFields,
	],
	async execute(item, client) {
		const place = placeOf(kind, item, client);
		return needingEdition(
			place.collection.path,
			listRecords(item, await readerOf(kind, item, place)),
		);
	},
});

export const get = (kind: Kind): ItemOperation<AkeneoClient> => ({
	name: 'Get',
	value: 'get',
	action: `Get ${nounOf(kind)}`,
	description: sentences(`Read one ${nounOf(kind)} by its code`, kind.edition),
	fields: [...ownerFields(kind), akeneoLocator(kind.name), ...outputFields],
	async execute(item, client) {
		const code = codeOf(kind, item);
		const place = placeOf(kind, item, client);
		return presenter(kind, item, place)(await place.collection.get(code));
	},
});
