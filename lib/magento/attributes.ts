import { collect } from '../collections';
import { percentEncode } from '../http/query';
import type { MagentoClient } from './client';

export interface OptionRecord {
	label: string;
	/** The option's id. */
	value: string;
}

export interface StoreLabel {
	store_id: number;
	label: string;
}

export interface AttributeRecord {
	attribute_id: number;
	attribute_code: string;
	frontend_input?: string | null;
	backend_type?: string;
	source_model?: string | null;
	scope?: 'global' | 'website' | 'store';
	default_frontend_label?: string | null;
	frontend_labels?: StoreLabel[] | null;
	default_value?: string | null;
	is_required?: boolean;
	is_visible?: boolean;
	is_user_defined?: boolean;
	/** Product types. Empty means all. */
	apply_to?: string[];
	options: OptionRecord[];
}

export interface AttributeSetRecord {
	attribute_set_id: number;
	attribute_set_name: string;
	sort_order?: number | null;
	entity_type_id: number;
}

export interface AttributeGroupRecord {
	attribute_group_id: string;
	attribute_group_name: string;
	attribute_set_id: number;
}

export const ATTRIBUTES_PATH = '/V1/products/attributes';
export const SETS_PATH = '/V1/products/attribute-sets';

export const attributePath = (code: string): string => `${ATTRIBUTES_PATH}/${percentEncode(code)}`;

/** A select starts with a blank entry, which is no option. Some sources give numbers. */
function realOptions(options?: OptionRecord[] | null): OptionRecord[] {
	return (options ?? [])
		.map(({ label, value }) => ({ label: String(label ?? ''), value: String(value ?? '') }))
		.filter(({ value }) => value !== '');
}

export function withRealOptions(attribute: AttributeRecord): AttributeRecord {
	return { ...attribute, options: realOptions(attribute.options) };
}

/** Every product attribute with its options, labelled as in the store view or else the admin. */
export async function readAttributes(
	client: MagentoClient,
	storeView?: string,
): Promise<AttributeRecord[]> {
	const pages = client.pages<AttributeRecord>({
		path: ATTRIBUTES_PATH,
		storeView,
		search: { sort: [{ field: 'attribute_code', direction: 'ASC' }] },
	});
	return (await collect(pages)).map(withRealOptions);
}

export async function readAttribute(
	client: MagentoClient,
	code: string,
	storeView?: string,
): Promise<AttributeRecord> {
	return withRealOptions(await client.json({ path: attributePath(code), storeView }));
}

export async function readOptions(
	client: MagentoClient,
	code: string,
	storeView?: string,
): Promise<OptionRecord[]> {
	return realOptions(await client.json({ path: `${attributePath(code)}/options`, storeView }));
}

export async function readAttributeSets(client: MagentoClient): Promise<AttributeSetRecord[]> {
	return collect(
		client.pages<AttributeSetRecord>({
			path: `${SETS_PATH}/sets/list`,
			search: { sort: [{ field: 'attribute_set_id', direction: 'ASC' }] },
		}),
	);
}

/** A product save drops, without an error, any attribute that is not among these. */
export async function readSetAttributeCodes(
	client: MagentoClient,
	setId: number,
): Promise<string[]> {
	const members = await client.json<AttributeRecord[]>({
		path: `${SETS_PATH}/${setId}/attributes`,
	});
	return members.map(({ attribute_code }) => attribute_code);
}

export async function readAttributeGroups(
	client: MagentoClient,
	setId: number,
): Promise<AttributeGroupRecord[]> {
	return collect(
		client.pages<AttributeGroupRecord>({
			path: `${SETS_PATH}/groups/list`,
			search: {
				groups: [[{ field: 'attribute_set_id', value: setId }]],
				sort: [{ field: 'attribute_group_id', direction: 'ASC' }],
			},
		}),
	);
}
