import { InputError } from '../../../../lib/errors';
import { Choices } from '../../../../lib/input/choices';
import type { MagentoClient } from '../../../../lib/magento/client';
import { DEFAULT_SOURCE, readSources } from '../../../../lib/magento/stock';
import type { SourceItem } from '../../../../lib/magento/stock';
import { perClient } from '../../../shared/actions/cache';
import type { Item } from '../../../shared/actions/item';
import { locator } from '../../../shared/actions/locator';
import { listPicker } from '../../pickers';

export const STOCK_BATCH_SIZE = 500;

/** Undefined without multi-source inventory. */
export const sourcesOf = perClient(async (client: MagentoClient) => {
	const sources = await readSources(client);
	return sources && new Choices(sources, (one) => ({ code: one.source_code, labels: [one.name] }));
});

export const sourceField = locator({
	displayName: 'Source',
	name: 'source',
	search: 'searchSources',
	idName: 'Code',
	example: 'warehouse_2',
	defaultId: DEFAULT_SOURCE,
	description: "A store without multi-source inventory has only 'default'",
});

export async function sourceOf(item: Item, client: MagentoClient): Promise<string> {
	const given = item.text('source', 'Source');
	const sources = await sourcesOf(client);
	if (sources) return sources.get(given, 'Source').source_code;
	if (given.toLowerCase() === DEFAULT_SOURCE) return DEFAULT_SOURCE;
	throw new InputError(
		`The store has no source "${given}": multi-source inventory is off`,
		`Use the source '${DEFAULT_SOURCE}'.`,
	);
}

/** The one shape of stock in our output, with or without multi-source inventory. */
export interface Stock {
	sku: string;
	source_code: string;
	quantity: number | null;
	is_in_stock: boolean;
}

export function stockOf({ sku, source_code, quantity, status }: SourceItem): Stock {
	return { sku, source_code, quantity, is_in_stock: Number(status) === 1 };
}

export const searchSources = listPicker(async (client) => {
	const sources = (await sourcesOf(client))?.members;
	return (sources ?? [{ source_code: DEFAULT_SOURCE, name: 'Default Source' }]).map(
		({ source_code: value, name }) => ({ name: `${name} (${value})`, value }),
	);
});
