import type {
	FieldType,
	INodeProperties,
	INodePropertyOptions,
	ResourceMapperField,
} from 'n8n-workflow';
import { isRecord } from '../../../lib/collections';
import { cleanColumns } from '../../../lib/input/columns';
import type { Item } from './item';

/** n8n's resource mapper, named `columns`. It starts by taking the input item's own fields. */
export function mapperField(method: string, dependsOn: string[] = []): INodeProperties {
	return {
		displayName: 'Fields',
		name: 'columns',
		type: 'resourceMapper',
		noDataExpression: true,
		required: true,
		default: { mappingMode: 'autoMapInputData', value: null },
		typeOptions: {
			loadOptionsDependsOn: dependsOn,
			resourceMapper: {
				resourceMapperMethod: method,
				mode: 'add',
				fieldWords: { singular: 'field', plural: 'fields' },
				addAllFields: false,
				supportAutoMap: true,
			},
		},
	};
}

/** One field of the mapper's schema. */
export function column(
	id: string,
	displayName: string,
	type: FieldType = 'string',
	more: { required?: boolean; options?: INodePropertyOptions[] } = {},
): ResourceMapperField {
	return {
		id,
		displayName,
		type,
		required: false,
		defaultMatch: false,
		canBeUsedToMatch: false,
		display: true,
		...more,
	};
}

/** The row to write: the mapped fields, or the input item's. Values are as the user gave them. */
export function mappedValues({ context, index, json }: Item): Record<string, unknown> {
	const mode = context.getNodeParameter('columns.mappingMode', index, 'autoMapInputData');
	if (mode === 'autoMapInputData') return cleanColumns(json);
	// n8n's own check of the types would refuse `12,50` and `yes`.
	const values = context.getNodeParameter('columns.value', index, {}, { skipValidation: true });
	return cleanColumns(isRecord(values) ? values : {});
}
