import { setTimeout as sleep } from 'node:timers/promises';

import type { INode } from 'n8n-workflow';

import { startN8n } from '../../../sandbox/n8n';
import type { N8n, N8nOptions } from '../../../sandbox/n8n';
import type { WorkflowDefinition } from '../../../sandbox/n8n/client';
import { PACKAGE_NAME } from '../../../sandbox/n8n/package';

export { exampleWorkflow } from '../../../sandbox/n8n/workflows';

const START_TIMEOUT_MS = 360_000;

/** One real n8n for the enclosing file or `describe`. It is there from the first hook or test on. */
export function useN8n(options?: N8nOptions): N8n {
	const n8n = {} as N8n;
	beforeAll(async () => void Object.setPrototypeOf(n8n, await startN8n(options)), START_TIMEOUT_MS);
	afterAll(() => n8n.stop?.());
	return n8n;
}

type Step = Partial<Omit<INode, 'credentials'>> & {
	/** One of ours by its short name, such as `catalogSync`, or any by its full name. */
	type: string;
	credentials?: Array<{ type: string; id: string; name: string }>;
};

export const manualTrigger: Step = { type: 'n8n-nodes-base.manualTrigger' };

/** A workflow whose nodes run one after the other. A node is named after its short type by default. */
export function chain(...steps: Step[]): WorkflowDefinition {
	const nodes = steps.map(({ type, credentials = [], ...rest }, index) => ({
		id: `node-${index}`,
		name: type.split('.').pop()!,
		type: type.includes('.') ? type : `${PACKAGE_NAME}.${type}`,
		typeVersion: 1,
		position: [index * 240, 0] as INode['position'],
		parameters: {},
		credentials: Object.fromEntries(credentials.map(({ type, id, name }) => [type, { id, name }])),
		...rest,
	}));
	const links = nodes
		.slice(1)
		.map(({ name }, index) => [
			nodes[index].name,
			{ main: [[{ node: name, type: 'main', index: 0 }]] },
		]);
	return {
		name: nodes.map(({ name }) => name).join(' > '),
		nodes,
		connections: Object.fromEntries(links),
	};
}

/** Repeats a check until it stops throwing, for effects that n8n does not wait for. */
export async function eventually<Result>(
	check: () => Result | Promise<Result>,
	timeoutMs = 60_000,
) {
	const deadline = Date.now() + timeoutMs;
	for (;;) {
		try {
			return await check();
		} catch (error) {
			if (Date.now() > deadline) throw error;
			await sleep(200);
		}
	}
}
