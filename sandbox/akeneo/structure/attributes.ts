import { ENTERPRISE_TYPES, OPTION_TYPES, TYPE } from '../core/attribute-types';
import { ApiError, fail, notFound, unknownReference } from '../core/errors';
import { fold } from '../core/json';
import type { Attribute, AttributeGroup, AttributeOption } from '../core/records';
import { libraryOf, resolveCode, resolveCodes } from '../core/references';
import { among, updatedAfter } from '../http/search';
import { BLANK, CODED_FIELDS, save } from './resource';
import type { Context, Draft, Resource } from './resource';
import { findUnit } from './units';

const RESERVED_CODES =
	/^(id|associationTypes|categories|categoryId|completeness|enabled|family|groups|associations|products|scope|treeId|values|category|parent|label|entity_type|attributes|uuid|identifier|.*_(products|groups))$/i;

function checkType({ pim, record, previous, reject }: Draft<Attribute>): void {
	const { type } = record;
	if (!type) return reject('type', BLANK);
	const isAvailable = pim.edition === 'enterprise' || !ENTERPRISE_TYPES.includes(type);
	if (!Object.values(TYPE).includes(type) || !isAvailable)
		throw unknownReference('type', 'attribute type', type);
	if (
		type === TYPE.identifier &&
		!previous &&
		pim.attributes.get(pim.identifierAttribute)?.type === type
	) {
		reject('type', 'An identifier attribute already exists.');
	}
	const library = libraryOf(pim, record);
	if (library && !library.families.get(record.reference_data_name)) {
		reject('reference_data_name', `"${record.reference_data_name}" does not exist.`);
	}
	if (type === TYPE.metric) {
		const family = pim.measurementFamilies.get(record.metric_family);
		if (!family) reject('metric_family', 'Please specify a valid metric family');
		else if (!findUnit(family, record.default_metric_unit))
			reject('default_metric_unit', 'Please specify a valid metric unit');
	}
}

export const attributes: Resource<Attribute> = {
	path: '/attributes',
	kind: 'attribute',
	subject: 'attributes',
	noun: 'Attribute',
	fields: {
		...CODED_FIELDS,
		type: ['text'],
		group: ['text'],
		unique: ['boolean', false],
		useable_as_grid_filter: ['boolean', false],
		allowed_extensions: ['codes', []],
		metric_family: ['text'],
		default_metric_unit: ['text'],
		reference_data_name: ['text'],
		available_locales: ['codes', []],
		max_characters: ['integer'],
		validation_rule: ['text'],
		validation_regexp: ['text'],
		wysiwyg_enabled: ['boolean'],
		number_min: ['decimal'],
		number_max: ['decimal'],
		decimals_allowed: ['boolean'],
		negative_allowed: ['boolean'],
		date_min: ['text'],
		date_max: ['text'],
		max_file_size: ['text'],
		minimum_input_length: ['integer'],
		sort_order: ['integer', 0],
		localizable: ['boolean', false],
		scopable: ['boolean', false],
		guidelines: ['textMap', {}],
		auto_option_sorting: ['boolean'],
		default_value: ['boolean'],
		table_configuration: ['list'],
		group_labels: ['ignored'],
		is_read_only: ['ignored'],
		is_main_identifier: ['ignored'],
	},
	immutable: ['type', 'scopable', 'localizable', 'unique', 'metric_family'],
	table: ({ pim }) => pim.attributes,
	filters: () => ({
		code: { IN: among((attribute) => attribute.code) },
		type: { IN: among((attribute) => attribute.type) },
		updated: { '>': updatedAfter },
	}),
	settle(draft) {
		const { pim, record, reject } = draft;
		checkType(draft);
		if (RESERVED_CODES.test(record.code)) reject('code', 'This code is not available');
		if (record.group)
			record.group = resolveCode(pim.attributeGroups, 'group', 'attribute group', record.group);
		else reject('group', BLANK);
		record.available_locales = resolveCodes(
			pim.locales,
			'available_locales',
			'locale',
			record.available_locales,
		);
	},
	afterSave({ pim }, record) {
		if (record.type === TYPE.identifier) pim.identifierAttribute = record.code;
	},
	extras: ({ pim }, record) => ({
		table_configuration: record.table_configuration ?? undefined,
		group_labels: pim.attributeGroups.get(record.group)?.labels,
		...(pim.edition === 'enterprise' && {
			is_read_only: false,
			is_main_identifier: record.type === TYPE.identifier ? true : undefined,
		}),
	}),
};

function selectAttribute({ pim, params }: Context): Attribute {
	const attribute =
		pim.attributes.get(params.attribute) ?? fail(notFound('Attribute', params.attribute));
	if (OPTION_TYPES.includes(attribute.type)) return attribute;
	throw new ApiError(
		404,
		`Attribute "${attribute.code}" does not support options. Only attributes of type "${OPTION_TYPES.join('", "')}" support options.`,
	);
}

export const attributeOptions: Resource<AttributeOption> = {
	path: '/attributes/:attribute/options',
	kind: 'attribute_option',
	subject: 'attribute options',
	noun: 'Option',
	fields: { ...CODED_FIELDS, attribute: ['text'], sort_order: ['integer'] },
	table: (context) => context.pim.options.of(selectAttribute(context).code),
	settle(draft) {
		const { pim, record, reject } = draft;
		const { code } = selectAttribute(draft);
		if (record.attribute && fold(record.attribute) !== fold(code)) {
			reject(
				'attribute',
				`Attribute code "${record.attribute}" in the request body must match "${code}" in the URI.`,
			);
		}
		record.attribute = code;
		record.sort_order ??= pim.options.of(code).size;
	},
};

export const attributeGroups: Resource<AttributeGroup> = {
	path: '/attribute-groups',
	kind: 'attribute_group',
	subject: 'attribute groups',
	noun: 'Attribute group',
	fields: { ...CODED_FIELDS, sort_order: ['integer', 0], attributes: ['codes', []] },
	table: ({ pim }) => pim.attributeGroups,
	filters: () => ({ code: { IN: among((group) => group.code) }, updated: { '>': updatedAfter } }),
	settle({ pim, record }) {
		const named = resolveCodes(pim.attributes, 'attributes', 'attribute', record.attributes);
		record.attributes = named.filter((code) => pim.attributes.get(code)?.group !== record.code);
	},
	// Membership is held on the attributes alone, so that the two sides cannot disagree.
	afterSave(context, record) {
		for (const code of record.attributes.splice(0))
			save(attributes, context, code, { group: record.code });
	},
	extras: ({ pim }, record) => ({
		attributes: pim.attributes
			.all()
			.filter(({ group }) => group === record.code)
			.map(({ code }) => code),
	}),
};
