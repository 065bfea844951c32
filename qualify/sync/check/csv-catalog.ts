import { groupBy } from './shelf';
import type { Row, Tables } from './tables';

const CHANNEL = 'ecommerce';
export const MAIN_LOCALE = 'en_US';

export const listIn = (cell = ''): string[] => cell.split(',').filter(Boolean);
export const labelOf = (row: Row, locale = MAIN_LOCALE): string =>
	row[`label-${locale}`] || row[`label-${MAIN_LOCALE}`] || row.code;

/** Akeneo's codes are the same in any letter case. */
const byCode = (rows: Row[]) => {
	const index = Object.fromEntries(rows.map((row) => [row.code.toLowerCase(), row]));
	return (code = ''): Row => index[code.toLowerCase()];
};

/** What the store should hold as one product. */
export interface Item {
	sku: string;
	/** Its own row, then those of the models above it. */
	rows: Row[];
	family?: Row;
	isVariant: boolean;
	/** Both are set for a configurable. */
	axes?: string[];
	variants?: Item[];
}

/** A catalog in Akeneo's CSV fixture format, as its `ecommerce` channel sees it. */
export class CsvCatalog {
	readonly items: Item[];
	readonly attribute: (code: string) => Row;
	private readonly category: (code: string) => Row;
	private readonly model: (code: string) => Row;
	private readonly imageAttributes: Row[];
	private readonly options: Row[];
	private readonly tree: string;

	constructor(tables: Tables) {
		const read = (name: string): Row[] => tables[name] ?? [];
		const channel = byCode(read('channels'))(CHANNEL);
		if (!channel) throw new Error(`The check needs a catalog with the channel "${CHANNEL}".`);
		const family = byCode(read('families'));
		const familyVariant = byCode(read('family_variants'));
		const axesOf = (row: Row) => [
			...listIn(row['variant-axes_1']),
			...listIn(row['variant-axes_2']),
		];
		this.tree = channel.tree;
		this.attribute = byCode(read('attributes'));
		this.category = byCode(read('categories'));
		this.model = byCode(read('product_models'));
		this.imageAttributes = read('attributes').filter(({ type }) => type === 'pim_catalog_image');
		this.options = read('attribute_options');

		const products: Item[] = read('products').map((row) => {
			const rows = this.lineOf(row);
			const code = row.parent ? familyVariant(rows[1].family_variant).family : row.family;
			return { sku: row.sku, rows, family: family(code), isVariant: !!row.parent };
		});
		const byRoot = groupBy(
			products.filter(({ isVariant }) => isVariant),
			({ rows }) => rows[rows.length - 1],
		);
		const configurables = [...byRoot].map(([root, variants]) => ({
			sku: root.code,
			rows: [root],
			family: variants[0].family,
			isVariant: false,
			axes: axesOf(familyVariant(root.family_variant)),
			variants,
		}));
		this.items = [...products, ...configurables];
	}

	attributesOf({ family }: Item): Row[] {
		const attributes = listIn(family?.attributes).map(this.attribute);
		return attributes.filter(({ type }) => type !== 'pim_catalog_identifier');
	}

	/** The cell that holds a value, the item's own or inherited, or else that of the main locale. */
	cell(item: Item, attribute: Row, locale = MAIN_LOCALE, suffix?: string): string | undefined {
		const { code, localizable, scopable } = attribute;
		const column = [code, localizable === '1' && locale, scopable === '1' && CHANNEL, suffix]
			.filter(Boolean)
			.join('-');
		const cell = item.rows.map((row) => row[column]).find((text) => text?.trim());
		return (
			cell ?? (locale === MAIN_LOCALE ? undefined : this.cell(item, attribute, undefined, suffix))
		);
	}

	option(attribute: Row, code: string): Row {
		return byCode(this.options.filter((row) => row.attribute === attribute.code))(code);
	}

	/** Each category of the channel's tree that the item is in, with those above it but not the root. */
	categoryPaths(item: Item, locale = MAIN_LOCALE): string[][] {
		const line = (code: string): Row[] =>
			code ? [...line(this.category(code).parent), this.category(code)] : [];
		return [...new Set(item.rows.flatMap((row) => listIn(row.categories)))]
			.sort()
			.map(line)
			.filter(([root, ...below]) => root.code === this.tree && below.length > 0)
			.map((rows) => rows.slice(1).map((row) => labelOf(row, locale)));
	}

	/** The paths of its image files, the family's main image first. The family may lack the others. */
	images(item: Item): string[] {
		const isMain = ({ code }: Row) => Number(code === item.family?.attribute_as_image);
		return this.imageAttributes
			.toSorted((a, b) => isMain(b) - isMain(a))
			.flatMap((attribute) => this.cell(item, attribute) ?? []);
	}

	linked(item: Item, type: string): string[] {
		const skus = item.rows.flatMap((row) => [
			...listIn(row[`${type}-products`]),
			...listIn(row[`${type}-product_models`]).map(
				(code) => this.lineOf(this.model(code)).slice(-1)[0].code,
			),
		]);
		// A model without variants is no product of the store.
		const isThere = (sku: string) => this.items.some((other) => other.sku === sku);
		return [...new Set(skus)].filter((sku) => sku !== item.sku && isThere(sku));
	}

	private lineOf(row: Row): Row[] {
		return row.parent ? [row, ...this.lineOf(this.model(row.parent))] : [row];
	}
}
