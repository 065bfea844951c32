import { LoadOptionsContext } from 'n8n-core';
import { hostFor, nodeTypes, runNode } from './workflow';
import type { NodeSetup } from './workflow';

/** A resource locator's value in the mode `id`. */
export const byId = (value: unknown) => ({ __rl: true, mode: 'id', value });

/** The resource mapper's value, with fields filled in by hand. */
export const columns = (value: object, schema: object[] = []) => ({
	mappingMode: 'defineBelow',
	value,
	schema,
});

/** The filter builder's value. */
export const conditions = (...rows: object[]) => ({ filters: { conditions: rows } });

type More = Partial<NodeSetup>;

/** Runs one action node in process. `credentials` is asked anew for each call. */
export function useAction(
	type: string,
	credentials: () => Record<string, object>,
	fixed: object = {},
) {
	/** `name` is `resource.operation`. Gives the outputs, or the error that stopped the node. */
	function attempt(name: string, parameters: object = {}, more: More = {}) {
		const [resource, operation] = name.split('.');
		return runNode({
			type,
			parameters: { ...fixed, resource, operation, ...parameters },
			credentials: credentials(),
			...more,
		});
	}

	/** Calls a method as the editor does. */
	function method(
		kind: 'listSearch' | 'loadOptions' | 'resourceMapping',
		name: string,
		parameters: object = {},
		...rest: unknown[]
	) {
		const { workflow, node, additionalData } = hostFor({
			type,
			parameters: { ...fixed, ...parameters },
			credentials: credentials(),
		});
		return nodeTypes[type].methods[kind][name].call(
			new LoadOptionsContext(workflow, node, additionalData, 'parameters'),
			...rest,
		);
	}

	return {
		attempt,
		method,
		/** Gives the JSON of the output items, and throws if the node fails. */
		async run(name: string, parameters: object = {}, more: More = {}) {
			const { json, error } = await attempt(name, parameters, more);
			if (error) throw new Error(`${error.message}\n${error.description}`, { cause: error });
			return json;
		},
	};
}
