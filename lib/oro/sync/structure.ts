import type { Field, MappedStructure } from '../../catalog/listing';
import { mainLocaleOf, matchLocale } from '../../catalog/values';
import type { Report } from '../../sync/report';
import { shortHash } from '../../text';
import type { OroClient } from '../client';
import { loadAttributes } from '../product/attributes';
import { readCategoryTree, readFamilies, readLocalizations } from '../structure-lists';
import type { Named } from '../structure-lists';
import { Categories } from './categories';
import { Families } from './families';
import { checkSettings } from './settings';
import type { CheckedSettings, OroSettings } from './settings';
import { Targets } from './targets';

export interface Language {
	localization: Named;
	locale: string;
}

/** What Oro has for the PIM's structure. Its API can create none of it. */
export interface Shop extends CheckedSettings {
	mainLocale: string;
	languages: Language[];
	/** Those that both the PIM and the price list have. */
	currencies: string[];
	priceField?: Field;
	families: Families;
	categories: Categories;
	targets: Targets;
}

function reportMarkets(shop: Shop, wanted: MappedStructure, report: Report): void {
	const served = new Set([shop.mainLocale, ...shop.languages.map(({ locale }) => locale)]);
	for (const locale of wanted.locales.filter((code) => !served.has(code)))
		report.warn(
			{},
			`Oro has no localization for ${locale}, so its texts are left out`,
			`Create one with the formatting ${locale} under System > Localization > Localizations, or leave it out of 'Locales'.`,
		);
	if (!shop.priceField) return;
	for (const currency of wanted.currencies.filter((code) => !shop.currencies.includes(code)))
		report.warn(
			{},
			`The price list "${shop.priceList.name}" has no currency ${currency}, so those prices are left out`,
			`Add ${currency} to it under Sales > Price Lists, or name another in 'Price List'. Oro's Community Edition has one currency only, so there this cannot be helped.`,
		);
}

/** Checks the settings, matches the structure, and reports what the user must create. */
export async function matchStructure(
	client: OroClient,
	wanted: MappedStructure,
	settings: OroSettings,
	report: Report,
): Promise<Shop> {
	const attributes = await loadAttributes(client);
	const checked = await checkSettings(client, settings, attributes);
	const [localizations, families, tree] = await Promise.all([
		readLocalizations(client),
		readFamilies(client),
		wanted.categories ? readCategoryTree(client) : [],
	]);
	// The API does not say which is the default. The installer makes that one first.
	localizations.sort((one, other) => Number(one.id) - Number(other.id));
	const languages = localizations.flatMap((localization) => {
		const locale = matchLocale(wanted.locales, localization.code ?? '');
		return locale ? [{ localization, locale }] : [];
	});
	const mainLocale = mainLocaleOf(wanted.locales, localizations.at(0)?.code ?? '');
	const shop: Shop = {
		...checked,
		mainLocale,
		languages,
		currencies: checked.priceList.currencies.filter((code) => wanted.currencies.includes(code)),
		priceField: wanted.fields.find(({ code }) => code === 'price'),
		families: new Families(wanted.families, families, mainLocale),
		categories: new Categories(wanted.categories ?? [], tree, mainLocale),
		targets: new Targets(wanted.fields, attributes, checked.marker, mainLocale),
	};
	await shop.targets.loadOptions(client);
	reportMarkets(shop, wanted, report);
	shop.families.reportTo(report, shop.targets);
	shop.targets.reportTo(report);
	shop.categories.reportTo(report);
	return shop;
}

export function signatureOf(shop: Shop): string {
	const pairs = (matches: Map<string, { id: string }>): string[] =>
		[...matches].map(([code, { id }]) => `${code} ${id}`).sort();
	const attributes = shop.targets.attributes.map(({ attribute, options }) => [
		attribute.name,
		attribute.kind,
		options?.held.map(({ id, name }) => `${id} ${name}`).sort(),
	]);
	const facts = [
		[shop.marker, shop.priceList.id, shop.currencies],
		shop.languages.map(({ localization, locale }) => [localization.id, locale]),
		pairs(shop.families.matches),
		pairs(shop.categories.matches),
		attributes,
	];
	return shortHash(JSON.stringify(facts), 16);
}
