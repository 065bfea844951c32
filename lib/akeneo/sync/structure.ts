import type { Attribute, Category, Family, Structure } from '../../catalog/model';
import { inParallel } from '../../collections';
import { InputError, unlessNotFound } from '../../errors';
import type { AkeneoClient } from '../client';
import { CATEGORIES, FAMILIES, kindOf, variantsPath } from '../products/schema';
import type { CategoryRecord, FamilyRecord, MeasurementFamilyRecord } from '../records';
import { labelsOf, readOptions, typeOf } from './attributes';
import type { AttributeRecord } from './attributes';
import { Codes, fold } from './codes';
import { Selection } from './selection';
import type { AkeneoSelection, Channel } from './selection';

export const PARALLEL_READS = 4;

interface FamilyVariantRecord {
	code: string;
	variant_attribute_sets: Array<{ level: number; axes: string[] }>;
}

/** The neutral structure, and what else it takes to read products. */
export interface PimStructure {
	structure: Structure;
	selection: Selection;
	attributes: Codes<AttributeRecord>;
	/** The attribute that holds the SKU. */
	identifier: string;
	familyVariants: Codes<{ code: string; axes: string[] }>;
	measurements: Codes<MeasurementFamilyRecord>;
}

/** Of all families, so that an attribute has the same type whichever of them are selected. */
async function readFamilyVariants(
	client: AkeneoClient,
	families: FamilyRecord[],
	attributes: Codes<AttributeRecord>,
): Promise<PimStructure['familyVariants']> {
	const variants: FamilyVariantRecord[] = [];
	await inParallel(families, PARALLEL_READS, async ({ code }) => {
		variants.push(...(await client.all<FamilyVariantRecord>(variantsPath(code))));
	});
	return new Codes(
		variants.map(({ code, variant_attribute_sets: sets }) => ({
			code,
			axes: attributes.spell(
				sets.sort((one, other) => one.level - other.level).flatMap(({ axes }) => axes),
			),
		})),
	);
}

/** The route came with 5.0. */
async function readMeasurements(
	client: AkeneoClient,
	attributes: AttributeRecord[],
): Promise<MeasurementFamilyRecord[]> {
	if (!attributes.some((attribute) => kindOf(attribute) === 'measurement')) return [];
	const request = client.json<MeasurementFamilyRecord[]>({ path: '/measurement-families' });
	return (await unlessNotFound(request)) ?? [];
}

function identifierAmong(attributes: AttributeRecord[]): string {
	const all = attributes.filter((attribute) => kindOf(attribute) === 'identifier');
	const main = all.find((attribute) => attribute.is_main_identifier) ?? all[0];
	if (main) return main.code;
	throw new InputError(
		'Akeneo shows no identifier attribute',
		'Let the connection or app view the attribute group that holds the SKU.',
	);
}

function categoriesOf({ tree, locales }: Selection): Category[] {
	const [root, ...below] = tree.members;
	return below.map(({ code, parent, labels }) => ({
		code,
		parent: tree.get(parent) === root ? null : (tree.get(parent)?.code ?? null),
		labels: labelsOf(labels, locales),
	}));
}

export async function readStructure(
	client: AkeneoClient,
	typed: AkeneoSelection,
): Promise<PimStructure> {
	const [channels, allFamilies, categories, records] = await Promise.all([
		client.all<Channel>('/channels'),
		client.all<FamilyRecord>(FAMILIES),
		client.all<CategoryRecord>(CATEGORIES),
		client.all<AttributeRecord>('/attributes'),
	]);
	const selection = new Selection(typed, { channels, families: allFamilies, categories });
	const { locales, channel } = selection;
	const known = new Codes(records);
	const identifier = identifierAmong(records);
	const [familyVariants, measurements] = await Promise.all([
		readFamilyVariants(client, allFamilies, known),
		readMeasurements(client, records),
	]);

	// The SKU is the product itself, not one of its family's values.
	const own = (codes: Array<string | null>): string[] =>
		known.spell(codes.map((code) => code ?? '')).filter((code) => code !== identifier);
	const families = selection.families.map((family): Family => ({
		code: family.code,
		labels: labelsOf(family.labels, locales),
		attributes: own(family.attributes),
		labelAttribute: own([family.attribute_as_label])[0],
		imageAttribute: own([family.attribute_as_image])[0],
	}));

	const axes = new Set(familyVariants.members.flatMap((variant) => variant.axes));
	const used = new Set(families.flatMap((family) => family.attributes.map(fold)));
	const attributes = records.map((record): Attribute => ({
		code: record.code,
		type: typeOf(record, axes.has(record.code)),
		labels: labelsOf(record.labels, locales),
		localizable: record.localizable,
		isAxis: axes.has(record.code),
		options: [],
	}));
	await inParallel(records.entries(), PARALLEL_READS, async ([position, record]) => {
		if (used.has(fold(record.code)))
			attributes[position].options = await readOptions(client, record, locales);
	});

	return {
		structure: {
			locales,
			currencies: channel.currencies,
			attributes,
			families,
			categories: categoriesOf(selection),
		},
		selection,
		attributes: known,
		identifier,
		familyVariants,
		measurements: new Codes(measurements),
	};
}
