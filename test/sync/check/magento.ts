import { CsvCatalog, labelOf } from './csv-catalog';
import type { Item, Row } from './csv-catalog';
import { Expected, imageNames, rounded } from './expected';
import { readMagento } from './magento-shelf';
import type { Get, Shown } from './shelf';
import { Tally } from './tally';
import type { Verdict } from './tally';

const VISIBILITY = { notAlone: 1, everywhere: 4 };
const KILOGRAMS_PER_POUND = 0.45359237;
const VARCHAR_LENGTH = 255;
const MAIN_ROLES = ['image', 'small_image', 'thumbnail'];
const LINKS = { related: 'SUBSTITUTION', upsell: 'UPSELL', crosssell: 'X_SELL' };
/** Of the codes that Magento reserves, those that the two catalogs use. */
const RESERVED = ['collection'];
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
function wantedIn(catalog: CsvCatalog, item: Item, config: any, locale?: string): Shown {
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
		const isVarchar = attribute.type === 'pim_catalog_text';
		const code = attribute.code.toLowerCase();
		wanted[RESERVED.includes(code) ? `akeneo_${code}` : code] = isVarchar
			? value?.slice(0, VARCHAR_LENGTH)
			: value;
	}
	return wanted;
}

/** Holds a Magento store against a catalog that was synced into it with the default settings. */
export async function differencesInMagento(catalogDir: string, get: Get): Promise<Verdict> {
	const catalog = new CsvCatalog(catalogDir);
	const { shelf, views } = await readMagento(get);
	const wanted = {};
	for (const item of catalog.items) {
		wanted[item.sku] = wantedIn(catalog, item, views[0]);
		for (const view of views)
			for (const [field, value] of Object.entries(wantedIn(catalog, item, view, view.locale)))
				wanted[item.sku][`${field}@${view.code}`] = value;
	}
	for (const shown of Object.values(shelf))
		for (const field of Object.keys(shown).filter((name) => /^images(@|$)/.test(name)))
			shown[field] = imageNames(shown[field]).map((name, at) => [name, shown[field][at].roles]);

	const tally = new Tally();
	tally.shelves(shelf, wanted, (field) => EXEMPT.includes(field));
	for (const field of ['akeneo_id', 'url_key', ...views.map(({ code }) => `url_key@${code}`)])
		tally.distinct(shelf, field);
	return { differences: tally.differences, compared: tally.compared };
}
