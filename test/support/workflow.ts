import { ExecutionLifecycleHooks, WorkflowExecute } from 'n8n-core';
import { Workflow, createRunExecutionData } from 'n8n-workflow';
import manifest from '../../package.json';
import { MemoryCredentials } from './credentials-helper';

function instancesOf(builtPaths: string[]): any[] {
	return builtPaths.map((path) => {
		const source = jest.requireActual<object>(path.replace(/^dist/, '../..').replace(/\.js$/, ''));
		return new (Object.values(source)[0])();
	});
}

/** Everything that package.json registers, by name. */
export const nodeTypes = Object.fromEntries(
	instancesOf(manifest.n8n.nodes).map((type) => [type.description.name, type]),
);
export const credentialTypes = Object.fromEntries(
	instancesOf(manifest.n8n.credentials).map((type) => [type.name, type]),
);

export interface NodeSetup {
	type: string;
	parameters?: object;
	/** Credential data by type; the credential is named "My <type>". Renewed tokens are written into it. */
	credentials: Record<string, any>;
	/** The JSON of each input item, or whole items when they have `json`. One empty item by default. */
	items?: any[];
	onError?: 'stopWorkflow' | 'continueRegularOutput' | 'continueErrorOutput';
	/** The workflow's static data. Pass the same object again for a later run. */
	staticData?: object;
	mode?: 'manual' | 'trigger' | 'webhook';
	/** Aborting it cancels the execution. */
	signal?: AbortSignal;
}

/** The one-node workflow and the host's services, from which n8n-core builds any node context. */
export function hostFor({
	type,
	parameters = {},
	credentials,
	onError,
	staticData,
	mode = 'trigger',
}: NodeSetup) {
	const references = Object.keys(credentials).map((name) => [
		name,
		{ id: name, name: `My ${name}` },
	]);
	const workflow = new Workflow({
		id: 'workflow',
		nodes: [
			{
				id: 'node',
				name: 'Node',
				type,
				typeVersion: 1,
				position: [0, 0],
				parameters: structuredClone(parameters) as any,
				credentials: Object.fromEntries(references),
				onError,
			},
		],
		connections: {},
		active: false,
		staticData: staticData as any,
		settings: { executionOrder: 'v1', timezone: 'UTC' },
		nodeTypes: {
			getByName: (name) => nodeTypes[name],
			getByNameAndVersion: (name) => nodeTypes[name],
			getKnownTypes: () => ({}),
		},
	});
	const additionalData: any = {
		credentialsHelper: new MemoryCredentials(credentialTypes, credentials),
		hooks: new ExecutionLifecycleHooks(mode, 'execution', { id: 'workflow' } as any),
		executionId: 'execution',
		currentNodeParameters: workflow.nodes.Node.parameters,
		webhookWaitingBaseUrl: 'http://127.0.0.1/webhook-waiting',
		formWaitingBaseUrl: 'http://127.0.0.1/form-waiting',
		variables: {},
	};
	return { workflow, node: workflow.nodes.Node, additionalData, mode };
}

/** Runs one node in n8n's own engine, in this process, with n8n's own HTTP helpers. */
export async function runNode(setup: NodeSetup) {
	const { workflow, node, additionalData, mode } = hostFor(setup);
	const input = (setup.items ?? [{}]).map((item) => (item.json ? item : { json: item }));
	const data = createRunExecutionData({
		executionData: { nodeExecutionStack: [{ node, data: { main: [input] }, source: null }] },
	});
	const running = new WorkflowExecute(additionalData, mode, data).processRunExecutionData(workflow);
	setup.signal?.addEventListener('abort', () => running.cancel());
	const { resultData } = (await running).data;
	if (setup.staticData)
		Object.assign(setup.staticData, JSON.parse(JSON.stringify(workflow.staticData)));
	const run = resultData.runData.Node?.[0];
	const outputs: any[][] = (run?.data?.main ?? []).map((items) => items ?? []);
	return {
		/** Whole items, per output. */
		outputs,
		/** The JSON of the first output's items. */
		json: (outputs[0] ?? []).map((item) => item.json),
		error: resultData.error as any,
		hints: run?.hints ?? [],
	};
}
