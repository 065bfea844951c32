import { CORE_FIELDS } from '../../../catalog/listing';
import type { Field } from '../../../catalog/listing';
import type { AttributeType } from '../../../catalog/model';
import type { Warning } from '../../../sync/plan';
import type { AttributeRecord } from '../../attributes';
import { canCreate, spareCode } from './attribute-codes';
import { MARKERS } from './markers';

/** The inputs that hold a type without loss. A new attribute gets the first. */
export const INPUTS: Record<AttributeType, string[]> = {
	text: ['text', 'textarea'],
	longText: ['textarea'],
	integer: ['text'],
	decimal: ['text'],
	measurement: ['text'],
	boolean: ['boolean'],
	date: ['date', 'datetime'],
	select: ['select'],
	multiselect: ['multiselect'],
	price: ['price'],
	image: [],
	file: [],
};

/** What else an input takes when the field is meant for it. Text inputs take anything. */
const CONVERTS: Record<string, AttributeType[] | undefined> = {
	price: ['integer', 'decimal', 'text'],
	weight: ['integer', 'decimal', 'measurement', 'text'],
	boolean: ['text'],
	date: ['text'],
	datetime: ['text'],
	select: ['text', 'integer'],
	multiselect: ['text', 'select'],
};

/** They look like plain attributes, but Magento fills them from elsewhere. */
const NOT_VALUES = new Set(['tier_price', 'quantity_and_stock_status', 'url_path']);

/** `cost` is marked as user-defined, yet it feeds Magento's reports. */
export const isSystem = ({ is_user_defined, attribute_code }: AttributeRecord): boolean =>
	!is_user_defined || attribute_code === 'cost';

export const isCore = ({ code }: Field): boolean => CORE_FIELDS.some((core) => core === code);

/** Why the attribute cannot take the field, if it cannot. */
function clash(field: Field, held: AttributeRecord, isMeant: boolean): string | undefined {
	const input = held.frontend_input ?? 'hidden';
	if (held.backend_type === 'static' || NOT_VALUES.has(held.attribute_code))
		return 'is kept by Magento itself';
	if (isSystem(held) && !isMeant) return "is one of Magento's own";
	if (field.isAxis && held.scope !== 'global') return 'is not global, as an axis must be';
	const converts = INPUTS.text.includes(input) || CONVERTS[input]?.includes(field.type);
	if (INPUTS[field.type].includes(input) || (isMeant && !field.isAxis && converts))
		return undefined;
	return `has the input type "${input}", which does not fit the type "${field.type}"`;
}

/** With no code the field is left out. */
export interface Placement {
	code?: string;
	warning?: Warning;
}

/** Decides, without a request, which attribute takes a field. */
export function placeField(
	field: Field,
	held: Map<string, AttributeRecord>,
	taken: Set<string>,
): Placement {
	const leftOut = (reason: string, remedy: string): Placement => ({
		warning: { cause: `"${field.source ?? field.code}" is not synced: ${reason}`, remedy },
	});
	const remedy = 'Map it to another attribute with an override.';
	if (INPUTS[field.type].length === 0)
		return leftOut('Magento has no attribute for files', 'Map it to nothing to end this warning.');

	const isMarker = MARKERS.includes(field.code);
	const own = isMarker ? undefined : held.get(field.code);
	const ownClash = own && clash(field, own, field.chosen || isCore(field));
	if (own && field.chosen)
		return ownClash ? leftOut(`"${field.code}" ${ownClash}`, remedy) : { code: field.code };
	if (own && !ownClash && isCore(field)) return { code: field.code };

	const code = spareCode(field.code, taken);
	const spare = held.get(code);
	const spareClash = spare && clash(field, spare, false);
	// Once it holds the values it stays in use, even if the field's own code has become free.
	if (spare && !spareClash) return { code };
	if (own ? !ownClash : !isMarker && canCreate(field.code)) return { code: field.code };
	if (spareClash) return leftOut(`"${code}" ${spareClash}`, remedy);
	if (!own || isSystem(own)) return { code };
	const cause = `Magento's attribute "${field.code}" ${ownClash}, so the values go to "${code}"`;
	return { code, warning: { cause, remedy: 'To use another attribute, add an override.' } };
}
