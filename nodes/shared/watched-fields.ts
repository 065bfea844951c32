import type { INodeProperties } from 'n8n-workflow';
import { describeResources } from './actions/describe';
import type { Resource } from './actions/operation';
import { eventField } from './polling';

const BORROWED = ['storeView', 'filterType', 'filters', 'filterJson', 'simplify'];

/** A polling trigger's fields: each resource's notice, and the filters and Simplify of its Get Many. */
export function watchedFields<Client>(
	watched: Array<{ resource: Resource<Client>; notice: string }>,
): INodeProperties[] {
	const [resourceMenu] = describeResources(watched.map(({ resource }) => resource));
	const ownFields = watched.flatMap(({ resource, notice }) => {
		const getMany = resource.operations.find(({ value }) => value === 'getAll');
		const fields: INodeProperties[] = [
			{ displayName: notice, name: 'notice', type: 'notice', default: '' },
			...(getMany?.fields ?? []).filter(({ name }) => BORROWED.includes(name)),
		];
		return fields.map(({ displayOptions, ...field }) => ({
			...field,
			displayOptions: {
				...displayOptions,
				show: { resource: [resource.value], ...displayOptions?.show },
			},
		}));
	});
	return [resourceMenu, eventField, ...ownFields];
}
