import { indexBy } from '../collections';
import { InputError } from '../errors';
import { CORE_FIELDS } from './listing';
import type { LinkType, Listing, MappedStructure } from './listing';
import type { Family, Localized, Media, Product, Structure } from './model';
import { PLAIN_TEXT, defaultRule, overrideRules } from './rules';
import type { Override, Rule } from './rules';
import { isMedia } from './values';

export type { Override };

export interface MappingSettings {
	overrides?: Override[];
	/** No attribute is mapped by its code, apart from the variant axes. */
	onlyOverrides?: boolean;
	/** These three are on by default. */
	images?: boolean;
	categories?: boolean;
	associations?: boolean;
}

/** The association types that Akeneo ships with. */
const LINK_TYPES: Record<LinkType, string> = {
	related: 'SUBSTITUTION',
	upSell: 'UPSELL',
	crossSell: 'X_SELL',
};

const isCore = ({ field }: Rule): boolean => CORE_FIELDS.some((core) => core === field.code);
const hasValue = (localized: Localized): boolean => Object.keys(localized).length > 0;

/** A price that is a plain number counts in every currency. */
function asPriceRule(rule: Rule, currencies: string[]): Rule {
	const toPrices = (amount: unknown): Localized[string] => ({
		amounts: Object.fromEntries(currencies.map((currency) => [currency, Number(amount)])),
	});
	return {
		field: { ...rule.field, type: 'price' },
		read: (product) =>
			Object.fromEntries(
				Object.entries(rule.read(product)).map(([locale, amount]) => [locale, toPrices(amount)]),
			),
	};
}

function chooseRules(
	structure: Structure,
	{ overrides = [], onlyOverrides }: MappingSettings,
): Map<string, Rule | null> {
	const rules = overrideRules(overrides, structure);
	const taken = new Set([...rules.values()].flatMap((rule) => rule?.field.source ?? []));
	const varied = new Set(
		[...rules.values()].flatMap((rule) => (rule?.field.isAxis ? rule.field.source : [])),
	);
	const inFamilies = new Set(structure.families.flatMap(({ attributes }) => attributes));
	for (const attribute of structure.attributes) {
		const rule = defaultRule(attribute);
		const { code, type } = rule.field;
		if (attribute.isAxis && inFamilies.has(attribute.code) && !varied.has(attribute.code)) {
			if (!rules.has(code)) rules.set(code, rule);
			else
				throw new InputError(
					`Products vary by "${attribute.code}", but the mapping leaves it out`,
					'Map it to a store field, with no transform.',
				);
		}
		const wanted =
			!onlyOverrides &&
			type !== 'image' &&
			code !== 'sku' &&
			(inFamilies.has(attribute.code) || isCore(rule));
		// A core field keeps its default when its attribute also feeds another field.
		if (wanted && !rules.has(code) && (!taken.has(attribute.code) || isCore(rule)))
			rules.set(code, rule);
	}
	const price = rules.get('price');
	if (price && ['decimal', 'integer'].includes(price.field.type))
		rules.set('price', asPriceRule(price, structure.currencies));
	return rules;
}

/** Turns the PIM's products into the store's, by the defaults and the user's overrides. */
export class Mapping {
	readonly structure: MappedStructure;
	private readonly rules: Rule[];
	private readonly rulesByFamily = new Map<string | null, Rule[]>();
	private readonly families: Map<string, Family>;
	private readonly imageAttributes: string[];
	private readonly mainImage: string | undefined;

	constructor(
		source: Structure,
		private readonly settings: MappingSettings = {},
	) {
		this.families = indexBy(source.families, ({ code }) => code);
		const chosen = chooseRules(source, settings);
		if (
			chosen.get('name') !== null &&
			!chosen.get('name')?.field.chosen &&
			!settings.onlyOverrides
		) {
			chosen.set('name', this.nameRule(source, chosen.get('name')));
		}
		const all = [...chosen.values()].filter((rule) => rule !== null);
		this.rules = all.filter(({ field }) => field.type !== 'image');
		this.mainImage = all.find(({ field }) => field.type === 'image')?.field.source;
		this.imageAttributes = source.attributes
			.filter(({ code, type }) => type === 'image' && chosen.get(code.toLowerCase()) !== null)
			.map(({ code }) => code);
		this.structure = {
			locales: source.locales,
			currencies: source.currencies,
			fields: this.rules.map(({ field }) => field),
			families: source.families.map((family) => ({
				...family,
				attributes: this.rulesOf(family.code).map(({ field }) => field.code),
			})),
			categories: settings.categories === false ? undefined : source.categories,
		};
	}

	toListing(product: Product, parent?: string): Listing {
		const { id, sku, enabled, family, model } = product;
		const axes = model?.axes.map(
			(axis) =>
				this.rules.find(({ field }) => field.isAxis && field.source === axis)?.field.code ??
				axis.toLowerCase(),
		);
		const values = this.valuesOf(product).filter(
			([code]) => !axes || !(code === 'price' || axes.includes(code)),
		);
		return {
			id,
			sku,
			enabled,
			family,
			parent,
			values: Object.fromEntries(values),
			categories: this.structure.categories && product.categories,
			images: this.settings.images === false ? undefined : this.imagesOf(product),
			links: this.settings.associations === false ? {} : linksOf(product),
			model: model &&
				axes && { axes, variants: model.variants.map((variant) => this.toListing(variant, sku)) },
		};
	}

	/** The attribute `name`, or else the one that the family shows as its label. */
	private nameRule({ attributes, families }: Structure, byCode?: Rule | null): Rule {
		const labels = attributes.filter(
			({ code, type }) =>
				type === 'text' &&
				code !== 'sku' &&
				families.some(({ labelAttribute }) => labelAttribute === code),
		);
		const field = byCode?.field ?? {
			...PLAIN_TEXT,
			code: 'name',
			chosen: false,
			createOnly: false,
		};
		return {
			field: {
				...field,
				localizable: field.localizable || labels.some(({ localizable }) => localizable),
			},
			read: (product) => {
				const own = byCode?.read(product) ?? {};
				const label = labels.find(
					({ code }) => code === this.families.get(product.family ?? '')?.labelAttribute,
				);
				return hasValue(own) || !label ? own : (product.values[label.code] ?? {});
			},
		};
	}

	/** Name, price and constants are ours on every product. Without a family, only the core fields are. */
	private rulesOf(familyCode: string | null): Rule[] {
		let rules = this.rulesByFamily.get(familyCode);
		if (!rules) {
			const family = this.families.get(familyCode ?? '');
			const own = new Set(family?.attributes);
			rules = this.rules.filter((rule) => {
				const { code, source } = rule.field;
				return (
					source === undefined ||
					code === 'name' ||
					code === 'price' ||
					(family ? own.has(source) : isCore(rule))
				);
			});
			this.rulesByFamily.set(familyCode, rules);
		}
		return rules;
	}

	private valuesOf(product: Product): Array<[code: string, Localized]> {
		const values = new Map(
			this.rulesOf(product.family).map(({ field, read }) => [field.code, read(product)]),
		);
		// Akeneo lets a product keep a value that its family lacks.
		for (const { field, read } of this.coreRules) {
			if (!values.has(field.code) && hasValue(read(product))) values.set(field.code, read(product));
		}
		return [...values];
	}

	private get coreRules(): Rule[] {
		return this.rulesOf(null);
	}

	private imagesOf({ family, values }: Product): Media[] {
		const first = [this.mainImage, this.families.get(family ?? '')?.imageAttribute].flatMap(
			(code) => this.imageAttributes.filter((known) => known === code),
		);
		const media = [...first, ...this.imageAttributes].flatMap((code) =>
			Object.values(values[code] ?? {}).flatMap((value) =>
				value && isMedia(value) ? [value] : [],
			),
		);
		return [...indexBy(media, ({ key }) => key).values()];
	}
}

function linksOf({ sku, associations }: Product): Listing['links'] {
	const byType = new Map(
		Object.entries(associations).map(([type, skus]) => [type.toUpperCase(), skus]),
	);
	return Object.fromEntries(
		Object.entries(LINK_TYPES).map(([link, type]) => [
			link,
			[...new Set(byType.get(type))].filter((other) => other !== sku),
		]),
	);
}
