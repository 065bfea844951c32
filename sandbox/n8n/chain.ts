import type { INode, INodeParameters } from 'n8n-workflow';

import type { Credential, WorkflowDefinition } from './client';
import { PACKAGE_NAME } from './package';

export type Step = Partial<Omit<INode, 'credentials'>> & {
	/** One of ours by its short name, such as `catalogSync`, or any by its full name. */
	type: string;
	credentials?: Credential[];
};

export const builtIn = (
	name: string,
	type: string,
	typeVersion: number,
	parameters: INodeParameters = {},
): Step => ({ name, type: `n8n-nodes-base.${type}`, typeVersion, parameters });

export const manualTrigger: Step = { type: 'n8n-nodes-base.manualTrigger' };

/** n8n refuses a longer name for a workflow. */
const NAME_LENGTH_MAX = 128;

/** A workflow whose nodes run one after the other. A node is named after its short type by default. */
export function chain(...steps: Step[]): WorkflowDefinition {
	const nodes = steps.map(({ type, credentials = [], ...rest }, index) => ({
		id: `node-${index}`,
		name: type.slice(type.lastIndexOf('.') + 1),
		type: type.includes('.') ? type : `${PACKAGE_NAME}.${type}`,
		typeVersion: 1,
		position: [index * 240, 0] as INode['position'],
		parameters: {},
		credentials: Object.fromEntries(credentials.map(({ type, id, name }) => [type, { id, name }])),
		...rest,
	}));
	const names = nodes.map(({ name }) => name);
	const links = names
		.slice(1)
		.map((name, index) => [names[index], { main: [[{ node: name, type: 'main', index: 0 }]] }]);
	return {
		name: names.join(' > ').slice(0, NAME_LENGTH_MAX),
		nodes,
		connections: Object.fromEntries(links),
	};
}
