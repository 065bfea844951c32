import { shortHash } from '../../text';

// What Oro's forms refuse as a field name or a family's code (EntityExtendBundle and
// EntityConfigBundle, validation.yml). The user is told to create these, so they must be possible.

const FIELD_NAME_MIN_LENGTH = 2;
const FIELD_NAME_MAX_LENGTH = 55;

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

/** The product's fields and getters, without the underscores that Oro ignores (tried on 6.1.11). */
const PRODUCT_FIELDS = new Set(
	`additionalunitprecisions attributefamily availabilitydate availableunitcodes availableunits
	availableunitsprecision backorder baseslug brand category categorysortorder configurable
	createdat decrementquantity defaultdescription defaultname defaultshortdescription
	defaultvariant denormalizeddefaultname denormalizeddefaultnameuppercase descriptions enabled
	featured highlightlowinventory images imagesbytype inventorystatus inventorythreshold
	isupcoming kit kititems kitshippingcalculationmethod lowinventorythreshold manageinventory
	maximumquantitytoorder metadescriptions metatitles minimumquantitytoorder names newarrival
	organization owner pagetemplate parentvariantlinks primaryunitprecision sellunitsprecision
	shortdescriptions simple sku skuuppercase slug slugbylocalization slugprototype slugprototypes
	slugprototypeswithredirect slugs status statuses storage taxcode type types unitprecision
	unitprecisions updatedat updatedatset variant variantfields variantlinks`.split(/\s+/),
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
