import type { OroClient } from '../client';
import type { Document, Resource } from '../records';

const STRUCTURE_PATH = '/entitystructures/Oro_Bundle_ProductBundle_Entity_Product';

export type ScalarKind =
	'string' | 'text' | 'integer' | 'decimal' | 'money' | 'float' | 'boolean' | 'date' | 'datetime';

export interface ScalarAttribute {
	name: string;
	label: string;
	kind: ScalarKind;
}

export interface SelectAttribute {
	name: string;
	label: string;
	kind: 'select' | 'multiSelect';
	/** The resource that lists its options. */
	optionType: string;
}

export type Attribute = ScalarAttribute | SelectAttribute;

export interface StructureField {
	name: string;
	label?: string | null;
	type: string;
	relatedEntityType?: string | null;
}

const SCALAR_KINDS = new Map<string, ScalarKind>([
	['string', 'string'],
	['text', 'text'],
	['integer', 'integer'],
	['smallint', 'integer'],
	['bigint', 'integer'],
	['decimal', 'decimal'],
	['money', 'money'],
	['float', 'float'],
	['percent', 'float'],
	['boolean', 'boolean'],
	['date', 'date'],
	['datetime', 'datetime'],
]);

/** The structure lists these like attributes. Its `type` is the API's `productType`. */
const CORE_FIELDS = new Set(['id', 'sku', 'status', 'type', 'createdAt', 'updatedAt']);

export const isSelect = (attribute: Attribute): attribute is SelectAttribute =>
	'optionType' in attribute;

/** The fields that hold a plain value or options. Files and other relations are left out. */
export function attributesOf(fields: StructureField[]): Attribute[] {
	return fields.flatMap(({ name, type, relatedEntityType, label: given }): Attribute[] => {
		if (CORE_FIELDS.has(name) || !/^\w+$/.test(name)) return [];
		const label = given || name;
		const kind = SCALAR_KINDS.get(type);
		if (kind) return [{ name, label, kind }];
		if (!relatedEntityType || (type !== 'enum' && type !== 'multiEnum')) return [];
		return [
			{
				name,
				label,
				kind: type === 'enum' ? 'select' : 'multiSelect',
				optionType: relatedEntityType,
			},
		];
	});
}

/** Those of every family: a family does not show its own, and any attribute can be written. */
export async function loadAttributes(client: OroClient): Promise<Attribute[]> {
	const reply = await client.json<Document<Resource<{ fields?: StructureField[] }>> | null>({
		path: STRUCTURE_PATH,
	});
	const fields = reply?.data?.attributes?.fields;
	if (!Array.isArray(fields)) throw client.http.unexpected("the product's structure has no fields");
	return attributesOf(fields);
}
