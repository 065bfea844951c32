import { basename, extname } from 'node:path';
import { listIn } from './csv-catalog';
import type { CsvCatalog, Item, Row } from './csv-catalog';

const KILOGRAMS = { KILOGRAM: 1, GRAM: 0.001, POUND: 0.45359237, OUNCE: 0.028349523125 };
const SYMBOLS = {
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

export const rounded = (amount: number, decimals: number) => Number(amount.toFixed(decimals));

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
		return amount && Number(amount) * KILOGRAMS[this.text('weight', undefined, 'unit')];
	}

	isEnabled(): boolean {
		const { variants, rows } = this.item;
		if (!variants) return rows[0].enabled === '1' && this.price() > 0;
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

	value(attribute: Row, locale: string | undefined, nameOption: (option: Row) => string) {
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
				return `${Number(cell)} ${SYMBOLS[this.text(attribute.code, locale, 'unit')]}`;
			default:
				throw new Error(`The check has no rule for the type ${attribute.type}.`);
		}
	}

	/** The letters and digits of each file's name, as `imageNames` gives them. */
	imageNames(): string[] {
		return [...new Set(this.catalog.images(this.item))].map((path) => bareName(basename(path)));
	}

	private text(code: string, locale?: string, suffix?: string): string | undefined {
		const attribute = this.catalog.attribute(code);
		return attribute && this.catalog.cell(this.item, attribute, locale, suffix);
	}
}

const bareName = (file: string) =>
	basename(file, extname(file))
		.toLowerCase()
		.replace(/[^a-z\d]/g, '');

export const imageNames = (images: Array<{ file: string }> = []) =>
	images.map(({ file }) => bareName(file.replace(/-pim[\da-f]+(_\d+)*/, '')));
