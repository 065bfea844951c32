import type { INodeProperties } from 'n8n-workflow';
import type { Resource } from './operation';

const byName = (a: { name: string }, b: { name: string }): number => a.name.localeCompare(b.name);

function shownFor(field: INodeProperties, resource: string, operation: string): INodeProperties {
	const { show, ...otherConditions } = field.displayOptions ?? {};
	return {
		...field,
		displayOptions: {
			...otherConditions,
			show: { resource: [resource], operation: [operation], ...show },
		},
	};
}

/** The Resource and Operation menus, and every operation's fields. The first resource is the default. */
export function describeResources<Client>(resources: Array<Resource<Client>>): INodeProperties[] {
	const menu = { type: 'options', noDataExpression: true } as const;
	return [
		{
			...menu,
			displayName: 'Resource',
			name: 'resource',
			options: resources.map(({ name, value }) => ({ name, value })).sort(byName),
			default: resources[0].value,
		},
		...resources.flatMap(({ value: resource, operations }) => [
			{
				...menu,
				displayName: 'Operation',
				name: 'operation',
				displayOptions: { show: { resource: [resource] } },
				options: operations
					.map(({ name, value, action, description }) => ({ name, value, action, description }))
					.sort(byName),
				default: operations[0].value,
			},
			...operations.flatMap(({ value, fields }) =>
				fields.map((field) => shownFor(field, resource, value)),
			),
		]),
	];
}
