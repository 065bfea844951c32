import type { MappedStructure } from '../../../catalog/listing';
import { indexBy } from '../../../collections';
import type { Run } from '../../../sync/ports';
import { shortHash } from '../../../text';
import { readAttributes } from '../../attributes';
import type { MagentoClient } from '../../client';
import { checkMarkers, createMarkers, syncAttributes } from './attributes';
import { Categories } from './categories';
import type { Context } from './context';
import { MARKERS } from './markers';
import { syncOptions } from './options';
import { isCore } from './placement';
import { Sets } from './sets';
import { readRootCategory, readShop } from './shop';
import type { MagentoStructure, StructureSettings } from './types';

export { ID_MARKER, SYNC_MARKER } from './markers';
export type * from './types';

const SIGNATURE_LENGTH = 16;

/** Checks the settings, and then creates or adopts all that products refer to. */
export async function prepareStructure(
	client: MagentoClient,
	structure: MappedStructure,
	{ preview, report }: Run,
	settings: StructureSettings,
): Promise<MagentoStructure> {
	const { locales, fields, families } = structure;
	const { shop, otherViews, rootCategoryId } = await readShop(client, locales, settings.website);
	const translatedViews = shop.views.filter(({ locale }) => locales.includes(locale));
	const context: Context = {
		client,
		preview,
		report,
		shop,
		translatedViews,
		otherViews,
		failed: [],
	};
	const root =
		structure.categories &&
		(await readRootCategory(client, settings.rootCategoryId ?? rootCategoryId));
	const held = indexBy(await readAttributes(client), ({ attribute_code }) => attribute_code);
	checkMarkers(held);
	const sets = await Sets.read(context);
	const hadMarkers = MARKERS.every((code) => held.has(code));

	// Before the markers, which tell a later run that categories may be ours.
	const categories = root && new Categories(context, root);
	await categories?.sync(structure.categories ?? [], hadMarkers);
	await createMarkers(context, held);
	const placed = await syncAttributes(context, fields, held);
	const options = await syncOptions(context, [...placed.values()]);
	const codesOf = (fieldCodes: string[]): string[] =>
		fieldCodes.flatMap((code) => placed.get(code)?.target.code ?? []);
	// A product has these whatever its family, and also with none.
	const common = fields.filter((field) => isCore(field) || field.source === undefined);
	await sets.sync(
		families,
		[...MARKERS, ...codesOf(common.map(({ code }) => code))],
		({ attributes }) => codesOf(attributes),
	);

	// Without ids, which a preview cannot know.
	const targets = [...placed.values()]
		.map(({ field, target }) => [field.code, target.code, target.input, target.scope].join())
		.sort();
	return {
		shop,
		signature: shortHash(
			JSON.stringify([shop, root?.id, targets, context.failed]),
			SIGNATURE_LENGTH,
		),
		hasMarkers: hadMarkers || !preview,
		target: (field) => placed.get(field)?.target,
		option: (field, code) => options.get(field)?.find(code),
		async ensureOption(field, code) {
			const option = await options.get(field)?.ensure(code);
			if (!option) options.get(field)?.warnOfUnknown(code);
			return option;
		},
		optionLabel: (field, id) => options.get(field)?.labelOf(id),
		set: (family) => sets.of(family),
		isInSet: (family, code) => sets.holds(family, code),
		setName: (id) => sets.nameOf(id),
		category: (code) => categories?.of(code),
		categoryPath: (id) => categories?.pathOf(id),
		isOurCategory: (id) => categories?.isOurs(id) ?? false,
	};
}
