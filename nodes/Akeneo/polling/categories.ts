import type { INodeProperties } from 'n8n-workflow';
import type { AkeneoClient } from '../../../lib/akeneo/client';
import { categoryFeed } from '../../../lib/akeneo/feed';
import type { Document } from '../../../lib/akeneo/structure/layout';
import { categoryLayout } from '../../../lib/akeneo/structure/layouts';
import { InputError } from '../../../lib/errors';
import { parseBoolean, parseJsonObject } from '../../../lib/input/values';
import type { Item } from '../../shared/actions/item';
import { simplifyField } from '../../shared/actions/listing';
import { eventField } from '../../shared/polling';
import type { PollSource } from '../../shared/polling';
import {
	BELOW,
	BY_CODE,
	flagFilter,
	structureFilterFields,
	structureSearch,
} from '../actions/structure/filters';

const FILTERS = [BY_CODE, BELOW, flagFilter('is_root', 'Is a Tree')];

export const categoryFields: INodeProperties[] = [
	{
		...eventField,
		options: [{ name: 'Created or Updated', value: 'createdOrUpdated' }],
		hint: "Akeneo does not tell when a category was created, so a new one also comes as 'updated'",
	},
	...structureFilterFields(FILTERS),
	simplifyField,
];

export async function categorySource(
	item: Item,
	client: AkeneoClient,
): Promise<PollSource<Document>> {
	if (item.parameter('event') !== 'createdOrUpdated')
		throw new InputError(
			'Akeneo does not tell a new category from a changed one',
			"Set 'Trigger On' to 'Created or Updated'.",
		);
	const search = parseJsonObject((await structureSearch(FILTERS, item)) ?? '{}', 'Filter');
	const simplify = parseBoolean(item.parameter('simplify') ?? true, 'Simplify');
	return {
		origin: client.http.baseUrl,
		feed: categoryFeed(client, search),
		present: (records) =>
			simplify ? records.map((record) => categoryLayout.flatten(record)) : records,
	};
}
