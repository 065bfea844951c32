import { CsvCatalog, labelOf } from './csv-catalog';
import type { Item } from './csv-catalog';
import { Expected, imageNames } from './expected';
import { readOro } from './oro-shelf';
import type { Get, Image, Shown } from './shelf';
import { readTables } from './tables';
import type { Tables } from './tables';
import { Tally } from './tally';
import type { Share, Verdict } from './tally';

const TRANSLATED = ['description', 'short_description', 'meta_title', 'meta_description'];
const RESERVED = ['brand', 'category', 'featured', 'images', 'owner', 'status', 'type'];
/** The CSV files say nothing about these. */
const EXEMPT = ['id', 'url_key', 'akeneo_id', 'featured', 'newArrival', 'inventory_status'];

function wantedOf(catalog: CsvCatalog, item: Item, locales: string[], currencies: string[]): Shown {
	const expected = new Expected(catalog, item, currencies[0]);
	const paths = catalog.categoryPaths(item);
	const wanted: Shown = {
		type: item.axes ? 'configurable' : 'simple',
		family: item.family?.code ?? 'default_family',
		status: expected.isEnabled() ? 'enabled' : 'disabled',
		name: expected.name(),
		category: paths.sort((a, b) => b.length - a.length)[0]?.join(' / '),
		images: expected.imageNames(),
		axes: item.axes?.map((code) => code.toLowerCase()).sort(),
		variants: item.variants?.map(({ sku }) => sku).sort(),
		related: catalog.linked(item, 'SUBSTITUTION').sort(),
	};
	for (const currency of currencies)
		wanted[`price@${currency}`] = expected.price(currency) || undefined;
	for (const locale of locales) wanted[`name@${locale}`] = expected.name(locale);
	for (const attribute of expected.attributes()) {
		const code = attribute.code.toLowerCase();
		const field = RESERVED.includes(code) ? `akeneo_${code}` : code;
		wanted[field] = expected.value(attribute, undefined, labelOf);
		for (const locale of TRANSLATED.includes(field) ? locales : [])
			wanted[`${field}@${locale}`] = expected.value(attribute, locale, labelOf);
	}
	// Oro trims what it is sent.
	for (const [field, value] of Object.entries(wanted))
		if (typeof value === 'string') wanted[field] = value.trim();
	return wanted;
}

/** The editor writes unsound HTML, in which the sync escapes a bare `<` and closes the last paragraph. */
function forgiveRepairs(shown: Shown): void {
	for (const [field, value] of Object.entries(shown))
		if (/^description(@|$)/.test(field) && typeof value === 'string')
			shown[field] = value
				.replaceAll('&lt;', '<')
				.replaceAll('&amp;', '&')
				.replace(/<\/p>$/, '');
}

/** Holds an OroCommerce store against a catalog that was synced into it with the default settings. */
export async function differencesInOro(
	source: string | Tables,
	get: Get,
	share?: Share,
): Promise<Verdict> {
	const catalog = new CsvCatalog(typeof source === 'string' ? readTables(source) : source);
	const { shelf, locales, currencies } = await readOro(get, share?.prefix);
	const wanted = Object.fromEntries(
		catalog.items.map((item) => [item.sku, wantedOf(catalog, item, locales, currencies)]),
	);
	for (const shown of Object.values(shelf)) shown.images = imageNames(shown.images as Image[]);
	if (share?.isEdited) [shelf, wanted].flatMap(Object.values).forEach(forgiveRepairs);
	const tally = new Tally();
	tally.shelves(shelf, wanted, EXEMPT, share);
	return { differences: tally.differences, compared: tally.compared };
}
