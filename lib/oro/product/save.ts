import { InputError } from '../../errors';
import type { ConnectorError } from '../../errors';
import type { OroClient } from '../client';
import { fieldsOf } from './change';
import type { ProductChange } from './change';
import type { ProductRow } from './column';
import { productDocument } from './document';
import type { HeldProduct } from './held';
import { DEFAULT_LOCALIZATION } from './localized';
import { findBySku, noSuchProduct, productQuery, skuKey } from './lookup';
import type { ProductSender, ProductWrite } from './sender';
import type { ProductTable } from './table';

/** What Oro demands of a new product besides its SKU and name, as its installer names them. */
export const CREATE_DEFAULTS = {
	family: 'default_family',
	unit: 'each',
	inventory_status: 'in_stock',
};

export type SaveMode = 'create' | 'update' | 'upsert';
export type Outcome = 'created' | 'updated' | 'unchanged';

export interface Saving {
	client: OroClient;
	table: ProductTable;
	sender: ProductSender;
	mode: SaveMode;
}

/** The SKU that the product has after the write. */
export const finalSku = ({ sku, change }: ProductRow): string =>
	String(change.attributes.get('sku') ?? sku);

const keysOf = (row: ProductRow): string[] => [row.sku, finalSku(row)].map(skuKey);

/**
 * Groups of rows that can be written at once: a SKU's rows keep their order, and a parent comes
 * after its variants, since it cannot link to one that is new in its batch (seen on Oro 6.1.11).
 */
export function* rounds<Row extends ProductRow>(rows: Row[]): Generator<Row[]> {
	let waiting = rows;
	while (waiting.length > 0) {
		const unwritten = new Set(waiting.flatMap(keysOf));
		const seen = new Set<string>();
		const ready = waiting.filter((row) => {
			const isFirst = keysOf(row).every((key) => !seen.has(key));
			for (const key of keysOf(row)) seen.add(key);
			return isFirst && !row.variantSkus?.some((sku) => unwritten.has(skuKey(sku)));
		});
		// Products that name each other as variants would otherwise wait for ever.
		const round = new Set(ready.length > 0 ? ready : waiting.slice(0, 1));
		yield [...round];
		waiting = waiting.filter((row) => !round.has(row));
	}
}

async function asNew(
	{ sku, change, variantSkus }: ProductRow,
	table: ProductTable,
): Promise<ProductChange> {
	if (!change.texts.get('name')?.get(DEFAULT_LOCALIZATION))
		throw new InputError(
			`The new product "${sku}" has no 'name'`,
			"Give it one. If the product exists, check the SKU's letter case, which Oro's search minds.",
		);
	const missing = {
		family: change.links.has('attributeFamily') ? null : CREATE_DEFAULTS.family,
		unit: change.unit ? null : CREATE_DEFAULTS.unit,
		inventory_status: change.links.has('inventory_status')
			? null
			: CREATE_DEFAULTS.inventory_status,
	};
	const defaults = (await table.parse(sku, missing)).change;
	const axes = change.attributes.get('variantFields');
	const isParent = Boolean(variantSkus?.length) || (Array.isArray(axes) && axes.length > 0);
	const productType = isParent ? 'configurable' : 'simple';
	return {
		...change,
		attributes: new Map([['sku', sku], ['productType', productType], ...change.attributes]),
		links: new Map([...defaults.links, ...change.links]),
		unit: change.unit ?? defaults.unit,
	};
}

function variantIdsOf(skus: string[], products: Map<string, HeldProduct>): string[] {
	return skus.map((sku) => {
		const variant = products.get(sku);
		if (!variant)
			throw new InputError(
				`There is no product with the variant's SKU "${sku}"`,
				"Create the variants first or among the same items, and check the SKU's letter case.",
			);
		if (variant.record.attributes?.productType === 'simple') return variant.id;
		throw new InputError(
			`The variant "${sku}" is not a simple product`,
			"Take it out of 'variants'.",
		);
	});
}

async function plan(
	row: ProductRow,
	key: string,
	products: Map<string, HeldProduct>,
	{ mode, table }: Saving,
): Promise<ProductWrite | undefined> {
	const held = products.get(row.sku);
	if (held && mode === 'create')
		throw new InputError(
			`A product with the SKU "${row.sku}" exists already`,
			"Use 'Create or Update' to change it.",
		);
	if (!held && mode === 'update')
		throw noSuchProduct(row.sku, "'Create or Update' would create it.");
	const change = held ? row.change : await asNew(row, table);
	const productType = change.attributes.get('productType') ?? held?.record.attributes?.productType;
	if (row.variantSkus?.length && productType !== 'configurable')
		throw new InputError(
			`The product "${row.sku}" is not configurable, so it can have no variants`,
			"Set 'productType' to configurable, and name the attributes in 'variantFields'.",
		);
	const variantIds = row.variantSkus && variantIdsOf(row.variantSkus, products);
	const document = productDocument({ ...change, variantIds }, held, key);
	return document && { document, isNew: !held };
}

/** Writes one of the `rounds`, and only what differs. Each row gets its own outcome. */
export async function saveRound(
	rows: ProductRow[],
	saving: Saving,
): Promise<Array<Outcome | ConnectorError>> {
	const fields = rows.flatMap(({ change, variantSkus }) => [
		...fieldsOf(change),
		...(variantSkus ? ['variantLinks'] : []),
	]);
	const products = await findBySku(
		saving.client,
		rows.flatMap(({ sku, variantSkus = [] }) => [sku, ...variantSkus]),
		productQuery(['productType', ...fields]),
	);
	const outcomes: Array<Outcome | ConnectorError> = [];
	const writes: Array<ProductWrite & { index: number }> = [];
	for (const [index, row] of rows.entries()) {
		try {
			const write = await plan(row, `new${index}`, products, saving);
			if (write) writes.push({ ...write, index });
			outcomes.push(!write ? 'unchanged' : write.isNew ? 'created' : 'updated');
		} catch (error) {
			if (!(error instanceof InputError)) throw error;
			outcomes.push(error);
		}
	}
	for (const [position, failure] of (await saving.sender.send(writes)).entries())
		if (failure) outcomes[writes[position].index] = failure;
	return outcomes;
}
