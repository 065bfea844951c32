import type { FieldType, ResourceMapperField } from 'n8n-workflow';
import { PAGE_SIZE } from '../../../../lib/akeneo/client';
import { columnName, columnsOf, nameOf } from '../../../../lib/akeneo/products/columns';
import { FAMILIES, ifPermitted, kindOf, optionsPath } from '../../../../lib/akeneo/products/schema';
import type { Kind, Labelled, Schema } from '../../../../lib/akeneo/products/schema';
import { column } from '../../../shared/actions/mapper';
import { labelOf } from '../../pickers';
import { MODEL } from './subject';
import type { Subject } from './subject';

/** Each menu costs a call and is saved with the workflow. Other selects take typed codes or labels. */
const MENUS_MAX = 50;

const TYPES: Partial<Record<Kind, FieldType>> = {
	boolean: 'boolean',
	number: 'number',
	price: 'number',
	measurement: 'number',
	date: 'dateTime',
};

const titled = ({ code, labels }: Labelled, id = code): string =>
	labelOf(labels) ? `${labelOf(labels)} (${id})` : id;

const menu = (id: string, title: string, members: Labelled[]): ResourceMapperField =>
	column(id, title, 'options', {
		options: members.map((member) => ({
			name: labelOf(member.labels) ?? member.code,
			value: member.code,
		})),
	});

/** Undefined when the list is too long for a menu, or may not be read. */
async function shortList({ client }: Schema, path: string): Promise<Labelled[] | undefined> {
	const page = await ifPermitted(client.page<Labelled>(path, { limit: PAGE_SIZE }));
	return page?.next ? undefined : page?.items;
}

/** One field for each value that an attribute can have. Without `withMenus` it reads no options. */
export async function valueFields(
	schema: Schema,
	withMenus: boolean,
): Promise<ResourceMapperField[]> {
	const identifier = await schema.identifierCode();
	const attributes = (await schema.attributes()).members.filter(({ code }) => code !== identifier);
	const selects = attributes
		.filter((attribute) => kindOf(attribute) === 'option')
		.slice(0, withMenus ? MENUS_MAX : 0);
	const menus = await Promise.all(
		selects.map(async ({ code }) => shortList(schema, optionsPath(code))),
	);
	const fields: ResourceMapperField[] = [];
	for (const attribute of attributes) {
		const kind = kindOf(attribute);
		const options = menus[selects.indexOf(attribute)];
		for (const id of (await columnsOf(schema, attribute)).map(nameOf)) {
			const title = titled(attribute, id);
			fields.push(options ? menu(id, title, options) : column(id, title, TYPES[kind]));
			if (kind !== 'measurement' || !withMenus) continue;
			const unit = columnName(id, 'unit');
			fields.push(
				menu(
					unit,
					titled(attribute, unit),
					(await schema.units(attribute.metric_family ?? '')).members,
				),
			);
		}
	}
	return fields;
}

async function linkFields(schema: Schema): Promise<ResourceMapperField[]> {
	const types = await ifPermitted(schema.associationTypes());
	return (types?.members ?? []).flatMap((type) =>
		[
			'products',
			'product_models',
			...(type.is_quantified ? ['products-quantity', 'product_models-quantity'] : ['groups']),
		]
			.map((list) => columnName(type.code, list))
			.map((id) => column(id, titled(type, id))),
	);
}

export async function mapperFields(
	schema: Schema,
	subject: Subject,
): Promise<ResourceMapperField[]> {
	const families = subject === MODEL ? undefined : await shortList(schema, FAMILIES);
	const own =
		subject === MODEL
			? [column('code', 'Code'), column('family_variant', 'Family Variant Code')]
			: [
					column('identifier', 'Identifier (SKU)'),
					column('uuid', 'UUID'),
					column('enabled', 'Enabled', 'boolean'),
					families ? menu('family', 'Family', families) : column('family', 'Family'),
					column('groups', 'Group Codes'),
				];
	return [
		...own,
		column('parent', 'Parent Code'),
		column('categories', 'Categories'),
		column('add_categories', 'Categories to Add'),
		column('remove_categories', 'Categories to Remove'),
		...(await valueFields(schema, true)),
		...(await linkFields(schema)),
	];
}
