import { basename, extname } from 'node:path';
import { listIn } from './csv-catalog';
import type { CsvCatalog, Item } from './csv-catalog';
import type { Image } from './shelf';
import type { Row } from './tables';

const KILOGRAMS: Record<string, number> = {
	KILOGRAM: 1,
	GRAM: 0.001,
	POUND: 0.45359237,
	OUNCE: 0.028349523125,
};
const SYMBOLS: Record<string, string> = {
	KILOGRAM: 'kg',
	GRAM: 'g',
	POUND: 'lb',
	OUNCE: 'oz',
	METER: 'm',
	CENTIMETER: 'cm',
	MILLIMETER: 'mm',
	INCH: 'in',
	LITER: 'l',
	MILLILITER: 'ml',
};

export const rounded = (amount: number, decimals: number): number =>
	Number(amount.toFixed(decimals));

/** The rules of docs/sync.md, which hold for both stores, for one product. */
export class Expected {
	constructor(
		private readonly catalog: CsvCatalog,
		private readonly item: Item,
		private readonly currency: string,
	) {}

	name(locale?: string): string {
		const label = this.item.family?.attribute_as_label;
		return this.text('name', locale) ?? this.text(label, locale) ?? this.item.sku;
	}

	price(currency = this.currency): number | undefined {
		const cell = this.item.axes ? undefined : this.text('price', undefined, currency);
		return cell === undefined ? undefined : Number(cell);
	}

	kilograms(): number | undefined {
		const amount = this.text('weight');
		return amount
			? Number(amount) * KILOGRAMS[this.text('weight', undefined, 'unit') ?? '']
			: undefined;
	}

	isEnabled(): boolean {
		const { variants, rows } = this.item;
		if (!variants) return rows[0].enabled === '1' && (this.price() ?? 0) > 0;
		return variants.some((one) => new Expected(this.catalog, one, this.currency).isEnabled());
	}

	/** The family's attributes and the core fields, less name, price, images and files. */
	attributes(): Row[] {
		const core = ['weight', 'description', 'short_description', 'meta_title', 'meta_description'];
		const all = [...this.catalog.attributesOf(this.item), ...core.map(this.catalog.attribute)];
		return [...new Set(all)].filter(
			(one) => one && !['name', 'price'].includes(one.code) && !/(image|file)$/.test(one.type),
		);
	}

	value(attribute: Row, locale: string | undefined, nameOption: (option: Row) => string): unknown {
		const cell = this.text(attribute.code, locale);
		if (cell === undefined || this.item.axes?.includes(attribute.code)) return undefined;
		const option = (code: string) => nameOption(this.catalog.option(attribute, code));
		switch (attribute.type.replace('pim_catalog_', '')) {
			case 'text':
			case 'textarea':
				return cell;
			case 'number':
				return Number(cell);
			case 'boolean':
				return cell === '1';
			case 'date':
				return cell.slice(0, 10);
			case 'simpleselect':
				return option(cell);
			case 'multiselect':
				return listIn(cell).map(option).sort();
			case 'metric':
				return `${Number(cell)} ${SYMBOLS[this.text(attribute.code, locale, 'unit') ?? '']}`;
			default:
				throw new Error(`The check has no rule for the type ${attribute.type}.`);
		}
	}

	/** The letters and digits of each file's name, as `imageNames` gives them. */
	imageNames(): string[] {
		return [...new Set(this.catalog.images(this.item))].map((path) => bareName(basename(path)));
	}

	private text(code = '', locale?: string, suffix?: string): string | undefined {
		const attribute = this.catalog.attribute(code);
		return attribute && this.catalog.cell(this.item, attribute, locale, suffix);
	}
}

const bareName = (file: string) =>
	basename(file, extname(file))
		.toLowerCase()
		.replace(/[^a-z\d]/g, '');

export const imageNames = (images: Image[] = []): string[] =>
	images.map(({ file }) => bareName(file.replace(/-pim[\da-f]+(_\d+)*/, '')));
