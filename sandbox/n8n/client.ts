import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';

import { CREDENTIAL_BLANKING_VALUE } from 'n8n-workflow';
import type {
	IConnections,
	INode,
	INodeCredentialTestResult,
	IWorkflowSettings,
} from 'n8n-workflow';

import { hasEnded, toExecution } from './execution';
import type { Execution, StoredExecution } from './execution';
import type { Rest } from './session';

export interface Credential {
	id: string;
	name: string;
	type: string;
}

export interface WorkflowDefinition {
	name: string;
	nodes: INode[];
	connections: IConnections;
	settings?: IWorkflowSettings;
}

export interface Workflow extends WorkflowDefinition {
	id: string;
	versionId: string;
}

/** Points each credential that the node asks for at the given one of that type. */
function withCredentials(node: INode, credentials: Credential[]): INode {
	const given = credentials
		.filter(({ type }) => node.credentials?.[type])
		.map(({ type, id, name }) => [type, { id, name }]);
	return { ...node, credentials: { ...node.credentials, ...Object.fromEntries(given) } };
}

/** What a person does in n8n's editor, through the routes that the editor calls. */
export class N8nClient {
	constructor(
		readonly url: string,
		readonly rest: Rest,
	) {}

	async createCredential(type: string, data: object, name = type): Promise<Credential> {
		const { id } = await this.rest<Credential>('POST', '/credentials', { name, type, data });
		return { id, name, type };
	}

	/** Tests the saved values: n8n puts them in place of the masked ones that it is sent. */
	async testCredential(credential: Credential): Promise<INodeCredentialTestResult> {
		const { data } = await this.rest<{ data: Record<string, unknown> }>(
			'GET',
			`/credentials/${credential.id}?includeData=true`,
		);
		// n8n shows a saved OAuth 2 token as `true`, and tests with it only when it is sent as blanked.
		if (data.oauthTokenData) data.oauthTokenData = CREDENTIAL_BLANKING_VALUE;
		return this.rest('POST', '/credentials/test', { credentials: { ...credential, data } });
	}

	createWorkflow(
		{ name, nodes, connections, settings }: WorkflowDefinition,
		credentials: Credential[] = [],
	): Promise<Workflow> {
		return this.rest('POST', '/workflows', {
			name,
			nodes: nodes.map((node) => ({
				webhookId: randomUUID(),
				...withCredentials(node, credentials),
			})),
			connections,
			settings: { executionOrder: 'v1', ...settings },
		});
	}

	/** Presses "Execute workflow", and waits for the end. Starts at the Manual Trigger, or else the first node. */
	async run({ id, nodes }: Workflow): Promise<Execution> {
		const { name } = nodes.find(({ type }) => type === 'n8n-nodes-base.manualTrigger') ?? nodes[0];
		const { executionId } = await this.rest<{ executionId?: string }>(
			'POST',
			`/workflows/${id}/run`,
			{ triggerToStartFrom: { name } },
		);
		if (!executionId)
			throw new Error(`"${name}" waits for a call. Publish the workflow and call it.`);
		return this.waitForExecution(executionId);
	}

	/** n8n answers before the triggers have started, and also when they then fail to. */
	async publish({ id, versionId }: Workflow): Promise<void> {
		await this.rest('POST', `/workflows/${id}/activate`, { versionId });
	}

	async unpublish({ id }: Workflow): Promise<void> {
		await this.rest('POST', `/workflows/${id}/deactivate`, {});
	}

	/** The production address of a trigger, by default the first node. */
	webhookUrl({ nodes }: Workflow, nodeName = nodes[0].name): string {
		const node = nodes.find(({ name }) => name === nodeName);
		if (!node) throw new Error(`The workflow has no node named "${nodeName}".`);
		const path =
			node.type === 'n8n-nodes-base.webhook'
				? node.parameters.path || node.webhookId
				: `${node.webhookId}/webhook`;
		return `${this.url}/webhook/${path}`;
	}

	/** The executions that have ended, among the workflow's latest 100, oldest first. */
	async executions({ id }: Workflow): Promise<Execution[]> {
		const query = new URLSearchParams({ filter: JSON.stringify({ workflowId: id }), limit: '100' });
		const { results } = await this.rest<{ results: Array<Omit<StoredExecution, 'data'>> }>(
			'GET',
			`/executions?${query}`,
		);
		const ended = results.filter(hasEnded).sort((a, b) => Number(a.id) - Number(b.id));
		return Promise.all(ended.map((execution) => this.waitForExecution(execution.id)));
	}

	async waitForExecution(id: string): Promise<Execution> {
		for (let pauseMs = 25; ; pauseMs = Math.min(pauseMs * 1.5, 500)) {
			const stored = await this.rest<StoredExecution | undefined>('GET', `/executions/${id}`);
			if (!stored) throw new Error(`n8n has not kept execution ${id}.`);
			if (hasEnded(stored)) return toExecution(stored);
			await sleep(pauseMs);
		}
	}
}
