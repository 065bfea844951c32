import { InputError } from '../../errors';
import type { Change } from './change';
import { MODELS, dataAt, pathOf } from './collections';
import type { Entity } from './collections';
import { columnName } from './columns';
import type { ValueColumn } from './columns';
import { cellsOf } from './flatten';
import type { Patch } from './patch';
import { FAMILIES, kindOf } from './schema';
import type { FamilyVariant, Kind, Schema } from './schema';

function comparable(kind: Kind, data: unknown): string[] {
	return cellsOf(kind, data)
		.flatMap(([suffix, cell]) =>
			[cell].flat().map((member) => [suffix, typeof member === 'string' ? member.trim() : member]),
		)
		.map((pair) => JSON.stringify(pair));
}

async function variantOf(
	schema: Schema,
	code: unknown,
	family: unknown,
): Promise<FamilyVariant | undefined> {
	if (typeof code !== 'string') return undefined;
	const families =
		typeof family === 'string'
			? [{ code: family }]
			: ((await schema.choices(FAMILIES))?.members ?? []);
	for (const candidate of families) {
		const variant = (await schema.familyVariants(candidate.code)).members.find(
			(member) => member.code.toLowerCase() === code.toLowerCase(),
		);
		if (variant) return variant;
	}
	return undefined;
}

/**
 * Akeneo reports success for a value of another variant level, and drops it (its
 * ProductAttributeFilter). Such a value is refused here, unless it only repeats what is inherited.
 */
export async function checkLevel(
	schema: Schema,
	change: Change,
	patch: Patch,
	{ held, parent }: { held?: Entity; parent?: Entity },
): Promise<void> {
	const isModel = change.collection === MODELS;
	if (change.values.length === 0 || (!isModel && !parent)) return;
	const model = parent ?? held ?? change.fields;
	const variant = await variantOf(schema, model.family_variant, model.family);
	if (!variant) return;
	const sets = variant.variant_attribute_sets;
	const ownLevel = isModel ? Number(parent !== undefined) : sets.length;
	for (const { attribute, locale, scope } of change.values) {
		const { code } = attribute;
		const level = sets.find(({ attributes }) => attributes.includes(code))?.level ?? 0;
		const sent = patch.values[code]?.find(
			(value) => value.locale === locale && value.scope === scope,
		);
		if (level === ownLevel || !sent) continue;
		const [wanted, inherited] = [sent.data, dataAt(parent, code, sent)].map((data) =>
			comparable(kindOf(attribute), data).sort().join(),
		);
		if (wanted === inherited) continue;
		const holder = level === ownLevel - 1 ? parent?.code : parent?.parent;
		throw new InputError(
			`'${columnName(code, locale, scope)}' is not set at this level of the family variant "${variant.code}"`,
			level < ownLevel
				? `Write it to the product model "${holder}", or leave it out.`
				: 'Write it to the variants below this product model, or leave it out.',
		);
	}
}

/** A new file never repeats what is inherited. */
export async function checkUploadLevel(
	schema: Schema,
	target: Pick<Change, 'collection' | 'key'>,
	column: ValueColumn,
	held: Entity,
): Promise<void> {
	const parent = held.parent
		? await schema.client.json<Entity>({ path: pathOf(MODELS, held.parent) })
		: undefined;
	const value = { ...column, data: 'a new file' };
	await checkLevel(
		schema,
		{ ...target, fields: {}, links: [], values: [value] },
		{ values: { [column.attribute.code]: [value] } },
		{ held, parent },
	);
}
