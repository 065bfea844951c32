import type { FieldType, INodePropertyOptions, ResourceMapperField } from 'n8n-workflow';
import { isApiError } from '../../../../lib/errors';
import { PAGE_SIZE } from '../../../../lib/oro/client';
import type { OroClient } from '../../../../lib/oro/client';
import type { Column } from '../../../../lib/oro/product/column';
import { isLinkColumn } from '../../../../lib/oro/product/link-columns';
import { findBySku, heldProducts, productQuery } from '../../../../lib/oro/product/lookup';
import type { HeldProduct } from '../../../../lib/oro/product/held';
import { defaultText, textIn } from '../../../../lib/oro/structure-lists';
import { currentText, editorMethod, picker } from '../../../shared/actions/locator';
import { column } from '../../../shared/actions/mapper';
import { oroClient } from '../../transport';
import { PRODUCT_FILTERS } from './get-all.operation';
import { tableOf } from './shared';

const PAGES_PER_SEARCH = 10;

const FIELD_TYPES: Partial<Record<Column['kind'], FieldType>> = {
	integer: 'number',
	decimal: 'number',
	money: 'number',
	float: 'number',
	boolean: 'boolean',
	date: 'dateTime',
	datetime: 'dateTime',
};

const byName = (a: INodePropertyOptions, b: INodePropertyOptions): number =>
	a.name.localeCompare(b.name);

function entryOf({ sku, record, related }: HeldProduct): { name: string; value: string } {
	const name = textIn(record, 'name') || defaultText(related.all(record, 'names'));
	return { name: `${name} (${sku})`, value: sku };
}

const namesQuery = ({ side }: OroClient) =>
	productQuery([side === 'storefront' ? 'name' : 'names']);

/** Oro has no "contains" filter, so past an exact SKU the list is searched here, in stretches. */
export const searchProducts = picker(async (context, { text, cursor }) => {
	const client = await oroClient(context);
	const query = namesQuery(client);
	const exact = text && !cursor ? await findBySku(client, [text], query) : [];
	const results = [...exact.values()].map(entryOf);
	const first = Number(cursor ?? 1);
	let next = first;
	for await (const page of client.pages('/products', {
		...query,
		sort: 'sku',
		'page[number]': first,
	})) {
		for (const entry of (await heldProducts(client, page)).map(entryOf))
			if (entry.value !== text && entry.name.toLowerCase().includes(text.toLowerCase()))
				results.push(entry);
		next++;
		if (page.data.length === PAGE_SIZE && (results.length > 0 || next - first >= PAGES_PER_SEARCH))
			return { results, paginationToken: String(next) };
	}
	return { results };
});

async function mapperColumn({ id, label, kind, choices }: Column): Promise<ResourceMapperField> {
	// A user who may not see one list, such as the tax codes, can still map the other fields.
	const names =
		kind === 'choice'
			? await choices?.().catch((error: unknown) =>
					isApiError(error, 'permission', 'notFound') ? undefined : Promise.reject(error),
				)
			: undefined;
	if (names)
		return column(id, label, 'options', { options: names.map((name) => ({ name, value: name })) });
	return column(id, kind === 'list' ? `${label}, Comma-Separated` : label, FIELD_TYPES[kind]);
}

export const getProductColumns = editorMethod(async (context) => {
	const { columns } = await tableOf(await oroClient(context));
	const fields = await Promise.all(columns.filter(({ write }) => write).map(mapperColumn));
	if (currentText(context, 'operation') === 'update') return { fields };
	return { fields: [column('sku', 'SKU', 'string', { required: true }), ...fields] };
});

const optionOf = ({ id, label }: Column): INodePropertyOptions => ({ name: label, value: id });

export const getProductFields = editorMethod(async (context) =>
	(await tableOf(await oroClient(context))).columns.map(optionOf).sort(byName),
);

export const getProductFilterFields = editorMethod(async (context) => {
	const client = await oroClient(context);
	const fixed = Object.entries(PRODUCT_FILTERS).map(([value, [name]]) => ({ name, value }));
	if (client.side === 'storefront')
		return fixed.filter(({ value }) => value !== 'status').sort(byName);
	const links = (await tableOf(client)).columns.filter(isLinkColumn).map(optionOf);
	return [...fixed, ...links].sort(byName);
});
