import { shortHash } from '../../text';

// What Oro's forms refuse as a field name or a family's code (EntityExtendBundle and
// EntityConfigBundle, validation.yml). The user is told to create these, so they must be possible.

const FIELD_NAME_MIN_LENGTH = 2;
const FIELD_NAME_MAX_LENGTH = 54;

/** Those that Doctrine reserves for PostgreSQL. */
const SQL_WORDS = new Set(
	`all analyse analyze and any array as asc asymmetric authorization binary both case cast check
	collate collation column concurrently constraint create cross current_catalog current_date
	current_role current_schema current_time current_timestamp current_user default deferrable desc
	distinct do else end except false fetch for foreign freeze from full grant group having ilike in
	initially inner intersect into is isnull join lateral leading left like limit localtime
	localtimestamp natural not notnull null offset on only or order outer overlaps placing primary
	references returning right select session_user similar some symmetric table then to trailing true
	union unique user using variadic verbose when where window with`.split(/\s+/),
);

/** Without underscores, which Oro ignores when it compares field names. */
const PRODUCT_FIELDS = new Set(
	`attributefamily availabilitydate backorder brand category categorysortorder createdat
	decrementquantity defaultvariant descriptions featured highlightlowinventory images
	inventorystatus inventorythreshold isupcoming kititems lowinventorythreshold manageinventory
	maximumquantitytoorder minimumquantitytoorder names newarrival organization owner pagetemplate
	shippingcost sku slug slugs status taxcode type updatedat variantfields`.split(/\s+/),
);

const isCode = (code: string): boolean =>
	/^[a-z]/i.test(code) && !/^id$/i.test(code) && !SQL_WORDS.has(code.toLowerCase());

/** The PIM's code, or `akeneo_<code>` where Oro refuses it or has such a field of its own. */
export function fieldNameFor(code: string): string {
	const isFree =
		isCode(code) &&
		code.length >= FIELD_NAME_MIN_LENGTH &&
		!PRODUCT_FIELDS.has(code.replaceAll('_', ''));
	const name = isFree ? code : `akeneo_${code}`;
	if (name.length <= FIELD_NAME_MAX_LENGTH) return name;
	const ending = `_${shortHash(code)}`;
	return name.slice(0, FIELD_NAME_MAX_LENGTH - ending.length) + ending;
}

export const familyCodeFor = (code: string): string => (isCode(code) ? code : `Akeneo_${code}`);
