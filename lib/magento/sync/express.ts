import type { Field, Listing } from '../../catalog/listing';
import type { Value } from '../../catalog/model';
import { textOf, valueIn } from '../../catalog/values';
import type { FieldValue } from '../../sync/plan';
import type { Context, ProductPlan } from './context';
import { VARCHAR_MAX_LENGTH, heldDecimal, heldText } from './held-form';
import { joinOptions } from './record-values';
import type { Shop, Target } from './structure';
import { mappedUrlKey } from './url-keys';

const KILOGRAMS_PER_POUND = 0.45359237;
/** The columns are DECIMAL(20,6) and INT. */
const DECIMAL_LIMIT = 1e14;
const INTEGER_LIMIT = 2 ** 31;
/** Stands for the id of an option that a preview has not created. */
const UNSAVED = '?';

/** A field and the attribute that takes it. */
export interface Slot {
	field: Field;
	target: Target;
}

interface Expressed {
	held: string | null;
	/** What goes wrong, to follow the attribute's name, and the remedy. */
	loss?: [string, string];
}

const refused = (what: string): Expressed => ({
	held: null,
	loss: [
		`is left empty, since Magento needs ${what} there`,
		'Correct the value in the PIM, or map it to another attribute.',
	],
});

function amountOf(value: Value, target: Target, shop: Shop): number | undefined {
	if (typeof value !== 'object') return Number(value);
	if ('amounts' in value) return value.amounts[shop.currency];
	if (!('amount' in value)) return NaN;
	if (target.input !== 'weight') return value.amount;
	return (value.kilograms ?? NaN) / (shop.weightUnit === 'kgs' ? 1 : KILOGRAMS_PER_POUND);
}

function asNumber(value: Value, target: Target, shop: Shop): Expressed {
	const amount = amountOf(value, target, shop);
	if (amount === undefined) return { held: null };
	if (target.backendType === 'int') {
		const fits = Number.isInteger(amount) && Math.abs(amount) < INTEGER_LIMIT;
		return fits ? { held: String(amount) } : refused('a whole number');
	}
	if (!(Math.abs(amount) < DECIMAL_LIMIT)) return refused('a number of at most 14 digits');
	if (amount < 0 && ['price', 'weight'].includes(target.input)) return refused('0 or more');
	return { held: String(heldDecimal(amount)) };
}

function asBoolean(value: Value): Expressed {
	const word = String(value).trim().toLowerCase();
	if (['true', 'yes', '1'].includes(word)) return { held: '1' };
	return ['false', 'no', '0'].includes(word) ? { held: '0' } : refused('yes or no');
}

function asDate(value: Value): Expressed {
	const [, day, time = '00:00:00'] =
		/^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d:\d\d))?/.exec(String(value).trim()) ?? [];
	return day && !Number.isNaN(Date.parse(day)) ? { held: `${day} ${time}` } : refused('a date');
}

function asText(text: string, target: Target): Expressed {
	const held = heldText(text, target.backendType === 'text' ? Infinity : VARCHAR_MAX_LENGTH);
	if (held === text || text.trim() === '') return { held };
	return {
		held,
		loss: [
			`is cut, since Magento holds no emoji, and ${VARCHAR_MAX_LENGTH} characters in a text field`,
			'In the PIM, shorten the text or take out its emoji.',
		],
	};
}

async function asOptions(
	{ structure }: Context,
	{ field, target }: Slot,
	codes: string[],
): Promise<Expressed> {
	const ids: string[] = [];
	for (const code of codes) {
		const option =
			structure.option(field.code, code) ?? (await structure.ensureOption(field.code, code));
		if (option) ids.push(option.id ?? UNSAVED + encodeURIComponent(option.label));
	}
	if (target.input === 'select' && ids.length > 1) return refused('a single option');
	return { held: joinOptions(ids) };
}

async function expressValue(
	context: Context,
	slot: Slot,
	value: Value,
	locale: string,
): Promise<Expressed> {
	const { field, target } = slot;
	const { shop } = context.structure;
	if (target.input === 'select' || target.input === 'multiselect') {
		if (Array.isArray(value)) return asOptions(context, slot, value);
		const code = typeof value === 'string' ? value : textOf(value, field, shop.mainLocale);
		return asOptions(context, slot, [code]);
	}
	if (target.input === 'boolean') return asBoolean(value);
	if (target.backendType === 'datetime') return asDate(value);
	if (['decimal', 'int'].includes(target.backendType)) return asNumber(value, target, shop);
	const text = textOf(value, field, locale, shop.mainLocale);
	return target.code === 'url_key' ? { held: mappedUrlKey(text) } : asText(text, target);
}

/** The fields of this product that Magento has a place for, and that are still ours to write. */
export function slotsOf({ fields, structure }: Context, { listing, held }: ProductPlan): Slot[] {
	const type = typeOf(listing, held?.type_id);
	return Object.keys(listing.values).flatMap((code) => {
		const [field, target] = [fields.get(code), structure.target(code)];
		if (!field || !target || (field.createOnly && held)) return [];
		return target.applyTo.length === 0 || target.applyTo.includes(type) ? { field, target } : [];
	});
}

/** A virtual or downloadable product that we adopt stays one. */
export function typeOf({ model }: Listing, heldType = 'simple'): string {
	if (model) return 'configurable';
	return ['virtual', 'downloadable'].includes(heldType) ? heldType : 'simple';
}

/** The value as Magento will hold it. What it loses on the way becomes a warning of the plan. */
export async function express(
	context: Context,
	plan: ProductPlan,
	slot: Slot,
	locale: string,
): Promise<string | null> {
	const { code } = slot.target;
	const { mainLocale } = context.structure.shop;
	const value = valueIn(plan.listing.values[slot.field.code], locale, mainLocale);
	const { held, loss }: Expressed =
		value === undefined ? { held: null } : await expressValue(context, slot, value, locale);
	if (loss) {
		const cause = `The value of '${code}' ${loss[0]}`;
		if (!plan.warnings.some((given) => given.cause === cause))
			plan.warnings.push({ cause, remedy: loss[1] });
	}
	return held;
}

/** The value as a merchant reads it. */
export function shown(
	{ structure }: Context,
	{ field, target }: Slot,
	value: string | null,
): FieldValue {
	if (value === null) return null;
	const label = (id: string): string =>
		id.startsWith(UNSAVED)
			? decodeURIComponent(id.slice(1))
			: (structure.optionLabel(field.code, id) ?? id);
	if (target.input === 'multiselect') return value.split(',').map(label).sort();
	if (target.input === 'select') return label(value);
	if (target.input === 'boolean') return value !== '0';
	if (target.backendType === 'datetime') return value.replace(' 00:00:00', '');
	return ['decimal', 'int'].includes(target.backendType) ? Number(value) : value;
}
