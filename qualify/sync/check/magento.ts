import { CsvCatalog, labelOf } from './csv-catalog';
import type { Item } from './csv-catalog';
import { Expected, imageNames, rounded } from './expected';
import { readMagento } from './magento-shelf';
import type { View } from './magento-shelf';
import type { Get, Image, Shelf, Shown } from './shelf';
import { readTables } from './tables';
import type { Row, Tables } from './tables';
import { Tally } from './tally';
import type { Share, Verdict } from './tally';

const VISIBILITY = { notAlone: 1, everywhere: 4 };
const KILOGRAMS_PER_POUND = 0.45359237;
const VARCHAR_LENGTH = 255;
const MAIN_ROLES = ['image', 'small_image', 'thumbnail'];
const LINKS = { related: 'SUBSTITUTION', upsell: 'UPSELL', crosssell: 'X_SELL' };
/** Of the codes that Magento reserves, those that the two catalogs use. */
const RESERVED = ['collection', 'container_material'];
/** The CSV files say nothing about these. */
const EXEMPT = [
	'id',
	'url_key',
	'akeneo_id',
	'akeneo_sync',
	'options_container',
	'tax_class_id',
	'msrp_display_actual_price_type',
];

/** What a store view shows, or with no locale the global values. */
function wantedIn(catalog: CsvCatalog, item: Item, config: View, locale?: string): Shown {
	const expected = new Expected(catalog, item, config.base_currency_code);
	const nameOption = (option: Row) => (locale ? labelOf(option, locale) : option.code);
	const kilograms = expected.kilograms();
	const perUnit = config.weight_unit === 'lbs' ? KILOGRAMS_PER_POUND : 1;
	const wanted: Shown = {
		type: item.axes ? 'configurable' : 'simple',
		family: item.family ? labelOf(item.family) : 'Default',
		name: expected.name(locale).slice(0, VARCHAR_LENGTH),
		status: expected.isEnabled() ? 'enabled' : 'disabled',
		visibility: item.isVariant ? VISIBILITY.notAlone : VISIBILITY.everywhere,
		websites: [config.website_id],
		price: expected.price() ?? 0,
		weight: kilograms && rounded(kilograms / perUnit, 6),
		categories: catalog
			.categoryPaths(item, locale)
			.map((path) => path.join(' / '))
			.sort(),
		images: expected.imageNames().map((name, index) => [name, index === 0 ? MAIN_ROLES : []]),
		axes: item.axes?.map((code) => code.toLowerCase()).sort(),
		variants: item.variants?.map(({ sku }) => sku).sort(),
	};
	for (const [link, type] of Object.entries(LINKS))
		wanted[link] = catalog.linked(item, type).sort();
	for (const attribute of expected.attributes().filter(({ code }) => code !== 'weight')) {
		const value = expected.value(attribute, locale, nameOption);
		const isVarchar = attribute.type === 'pim_catalog_text' && typeof value === 'string';
		const code = attribute.code.toLowerCase();
		wanted[RESERVED.includes(code) ? `akeneo_${code}` : code] = isVarchar
			? value.slice(0, VARCHAR_LENGTH)
			: value;
	}
	return wanted;
}

/** Holds a Magento store against a catalog that was synced into it with the default settings. */
export async function differencesInMagento(
	source: string | Tables,
	get: Get,
	share?: Share,
): Promise<Verdict> {
	const catalog = new CsvCatalog(typeof source === 'string' ? readTables(source) : source);
	const { shelf, views } = await readMagento(get, share?.prefix);
	const wanted: Shelf = {};
	for (const item of catalog.items) {
		wanted[item.sku] = wantedIn(catalog, item, views[0]);
		for (const view of views)
			for (const [field, value] of Object.entries(wantedIn(catalog, item, views[0], view.locale)))
				wanted[item.sku][`${field}@${view.code}`] = value;
		// Magento cannot clear a price, so a product that loses it keeps it, and is disabled.
		if (share?.isEdited && wanted[item.sku].price === 0)
			for (const field of ['price', ...views.map(({ code }) => `price@${code}`)])
				wanted[item.sku][field] = shelf[item.sku]?.[field];
	}
	for (const shown of Object.values(shelf))
		for (const field of Object.keys(shown).filter((name) => /^images(@|$)/.test(name))) {
			const images = shown[field] as Image[];
			shown[field] = imageNames(images).map((name, at) => [name, images[at].roles]);
		}

	const tally = new Tally();
	tally.shelves(shelf, wanted, EXEMPT, share);
	const own = Object.fromEntries(Object.entries(shelf).filter(([sku]) => !share || wanted[sku]));
	for (const field of ['akeneo_id', 'url_key', ...views.map(({ code }) => `url_key@${code}`)])
		tally.distinct(own, field);
	return { differences: tally.differences, compared: tally.compared };
}
