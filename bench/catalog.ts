import { cp, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { startAkeneo } from '../sandbox/akeneo';
import type { AkeneoStandIn } from '../sandbox/akeneo';

export type Row = Record<string, string>;

/** Rows by the name of their file in Akeneo's CSV fixture format. */
export type Catalog = Record<
	| 'attributes'
	| 'attribute_groups'
	| 'attribute_options'
	| 'categories'
	| 'channels'
	| 'currencies'
	| 'families'
	| 'family_variants'
	| 'locales'
	| 'product_models'
	| 'products',
	Row[]
>;

export const FAMILY = 'goods';
export const PAGE_SIZE = 100;

export const times = <T>(count: number, make: (index: number) => T): T[] =>
	Array.from({ length: count }, (_, index) => make(index));

export const skuOf = (index: number): string => `P-${String(index).padStart(7, '0')}`;

export const labelled = (code: string): Row => ({ code, 'label-en_US': code });

export function attribute(code: string, type: string, more: Row = {}): Row {
	return { ...labelled(code), type: `pim_catalog_${type}`, group: 'general', ...more };
}

function familyOf(attributes: Row[]): Row {
	const codes = attributes.map(({ code }) => code).join(',');
	return { ...labelled(FAMILY), attributes: codes, attribute_as_label: 'name' };
}

function productRow(index: number): Row {
	return {
		sku: skuOf(index),
		family: FAMILY,
		categories: 'shop',
		enabled: '1',
		name: `Product ${index}`,
		'price-USD': `${10 + (index % 490)}.50`,
	};
}

/** Simple products with a name and a price: n8n's Magento 2 node cannot write other attributes. */
export function plainCatalog(products: number): Catalog {
	const attributes = [
		attribute('sku', 'identifier', { unique: '1', useable_as_grid_filter: '1' }),
		attribute('name', 'text'),
		attribute('price', 'price_collection', { decimals_allowed: '1' }),
	];
	return {
		attributes,
		attribute_groups: [labelled('general')],
		attribute_options: [],
		categories: [labelled('master'), { ...labelled('shop'), parent: 'master' }],
		channels: [{ ...labelled('ecommerce'), locales: 'en_US', currencies: 'USD', tree: 'master' }],
		currencies: [{ code: 'USD', activated: '1' }],
		families: [familyOf(attributes)],
		family_variants: [],
		locales: [{ code: 'en_US' }],
		product_models: [],
		products: times(products, productRow),
	};
}

/** The plain catalog, with more attributes in its family and more cells in each product. */
export function extended(products: number, added: Row[], cellsOf: (index: number) => Row): Catalog {
	const catalog = plainCatalog(products);
	const attributes = [...catalog.attributes, ...added];
	return {
		...catalog,
		attributes,
		families: [familyOf(attributes)],
		products: catalog.products.map((row, index) => ({ ...row, ...cellsOf(index) })),
	};
}

/** With about 600 characters of text for each product, which would show if a run kept them. */
export function describedCatalog(products: number): Catalog {
	const added = [attribute('description', 'textarea'), attribute('meta_title', 'text')];
	return extended(products, added, (index) => ({
		description: times(
			8,
			() => `Product ${index} is made to last, and is easy to clean and to put away.`,
		).join(' '),
		meta_title: `Buy product ${index}`,
	}));
}

const quoted = (cell = ''): string => `"${cell.replaceAll('"', '""')}"`;

function toCsv(rows: Row[]): string {
	const columns = [...new Set(rows.flatMap(Object.keys))];
	const lines = rows.map((row) => columns.map((column) => quoted(row[column])).join(';'));
	return [columns.join(';'), ...lines].join('\n');
}

/** @param mediaDir the folder that the paths of the catalog's files start from */
export async function startPim(
	catalog: Record<string, Row[]>,
	mediaDir?: string,
): Promise<AkeneoStandIn> {
	const catalogDir = await mkdtemp(join(tmpdir(), 'pim-commerce-bench-'));
	try {
		if (mediaDir) await cp(mediaDir, catalogDir, { recursive: true });
		for (const [name, rows] of Object.entries(catalog))
			if (rows.length > 0) await writeFile(join(catalogDir, `${name}.csv`), toCsv(rows));
		return await startAkeneo({ catalogDir });
	} finally {
		await rm(catalogDir, { recursive: true });
	}
}

export function setValue(pim: AkeneoStandIn, sku: string, code: string, data: unknown): void {
	const values = { [code]: [{ locale: null, scope: null, data }] };
	const { status } = pim.admin('PATCH', `/products/${sku}`, { values });
	if (status !== 204) throw new Error(`The PIM answered ${status} to an edit of ${sku}.`);
}

/** Renames every hundredth product, and gives their number. */
export function renameOnePercent(pim: AkeneoStandIn, products: number, skuPrefix = ''): number {
	for (let index = 0; index < products; index += 100)
		setValue(pim, skuPrefix + skuOf(index), 'name', `Renamed product ${index}`);
	return Math.ceil(products / 100);
}
