import { join } from 'node:path';

import { CHECKOUT } from '../../sandbox/n8n/package';
import { readTables } from './check';
import type { Row, Tables } from './check';
import type { Naming } from './editor';

export interface Catalog {
	tables: Tables;
	/** Where its images are. */
	dir?: string;
	naming: Naming;
}

/** They go to the store's own fields, or name a tree's root, and so create nothing. */
const KEPT_CODES = [
	'sku',
	'name',
	'description',
	'price',
	'weight',
	'image',
	'detail_image',
	'master',
];
const STRUCTURE_CELLS =
	/^(attributes?|attribute_as_\w+|requirements-.+|variant-.+|family|categories)$/;
const SKU_CELLS = /^(sku|code|parent|.+-products|.+-product_models)$/;

type Change = (cell: string, column: string) => string;

const changeCells = (rows: Row[] = [], change: Change): Row[] =>
	rows.map((row) =>
		Object.fromEntries(
			Object.entries(row).map(([column, cell]) => [column, cell && change(cell, column)]),
		),
	);

const changeList = (cell: string, change: (entry: string) => string): string =>
	cell.split(',').map(change).join();

/** The sync adopts a product that has one of its SKUs, so these must be no one else's. */
export function withSkuPrefix(tables: Tables, prefix: string): Tables {
	const change: Change = (cell, column) =>
		SKU_CELLS.test(column) ? changeList(cell, (sku) => prefix + sku) : cell;
	// A UUID would make the sync take a product that it has seen before for a renamed one.
	const products = changeCells(tables.products, change).map((row) => {
		delete row.uuid;
		return row;
	});
	return { ...tables, products, product_models: changeCells(tables.product_models, change) };
}

export function userCatalog(dir: string, skuPrefix: string): Catalog {
	const tables = skuPrefix ? withSkuPrefix(readTables(dir), skuPrefix) : readTables(dir);
	return { tables, dir, naming: { skuPrefix, code: (original) => original } };
}

/**
 * The sandbox's catalog, with attributes, families and categories that a store is unlikely to have.
 * They are the same in each run, since the sync never removes them and Oro's are made by hand.
 */
export function practiceCatalog(skuPrefix: string): Catalog {
	const { tables, dir } = userCatalog(join(CHECKOUT, 'sandbox/catalog'), skuPrefix);
	const code = (original: string): string =>
		KEPT_CODES.includes(original) ? original : `qa_${original}`;
	const attributes = tables.attributes.map((row) => row.code);

	for (const [name, rows] of Object.entries(tables)) {
		const isStructure = ['attributes', 'families', 'categories'].includes(name);
		tables[name] = changeCells(rows, (cell, column) => {
			if (isStructure && column.startsWith('label-')) return `QA ${cell}`;
			const holdsCodes =
				STRUCTURE_CELLS.test(column) || (isStructure && /^(code|parent)$/.test(column));
			return holdsCodes ? changeList(cell, code) : cell;
		});
	}
	const heading = (column: string): string =>
		column.replace(/^\w+/, (start) => (attributes.includes(start) ? code(start) : start));
	for (const name of ['products', 'product_models'])
		tables[name] = tables[name].map((row) =>
			Object.fromEntries(Object.entries(row).map(([column, cell]) => [heading(column), cell])),
		);
	return { tables, dir, naming: { skuPrefix, code } };
}
