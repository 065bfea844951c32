import type { IBinaryKeyData, IDataObject, INodeParameters } from 'n8n-workflow';

import { builtIn, chain, manualTrigger } from '../sandbox/n8n/chain';
import type { Step } from '../sandbox/n8n/chain';
import type { Credential, Workflow } from '../sandbox/n8n/client';
import { eventually } from '../sandbox/n8n/eventually';
import { secondsOf } from '../sandbox/n8n/execution';
import type { Execution } from '../sandbox/n8n/execution';
import type { CredentialType } from '../sandbox/stand-ins';
import type { Context } from './check';

export interface InputItem {
	json?: object;
	binary?: Record<string, { content: Buffer; fileName: string; mimeType: string }>;
}

export interface NodeCall {
	/** One of ours by its short name, such as `magento`. */
	type: string;
	parameters?: object;
	/** A type stands for the context's credential of that type. */
	credentials?: Array<CredentialType | Credential>;
	/** One empty item by default. */
	input?: InputItem[];
}

export interface NodeOutput {
	/** The JSON of the items on each output. */
	outputs: IDataObject[][];
	/** What n8n notes of the files on each item of the first output. */
	binary: IBinaryKeyData[];
	/** The message and the description, if the run failed. */
	error?: string;
	/** By n8n's own clock. */
	seconds: number;
}

const NODE = 'Node';
const TRIGGER_WAIT_MS = 90_000;

/** n8n refuses a schedule under a minute, but takes several of a minute each. */
export const EVERY_TEN_SECONDS = {
	item: [0, 10, 20, 30, 40, 50].map((second) => ({
		mode: 'custom',
		cronExpression: `${second} * * * * *`,
	})),
};

const saved = new WeakMap<object, Promise<Credential>>();

/** Saves the context's credential of a type in n8n, once, so that its token is reused. */
export function credentialOf(
	{ n8n, credentials }: Context,
	type: CredentialType,
): Promise<Credential> {
	const data = credentials[type];
	const credential = saved.get(data) ?? n8n.createCredential(type, data);
	saved.set(data, credential);
	return credential;
}

async function stepOf(context: Context, call: NodeCall): Promise<Step> {
	const credentials = await Promise.all(
		(call.credentials ?? []).map((one) =>
			typeof one === 'string' ? credentialOf(context, one) : one,
		),
	);
	const parameters = (call.parameters ?? {}) as INodeParameters;
	return { name: NODE, type: call.type, parameters, credentials };
}

function inputStep(input: InputItem[]): Step {
	const items = input.map(({ json = {}, binary = {} }) => {
		const files = Object.entries(binary).map(([name, { content, ...file }]) => [
			name,
			{ ...file, data: content.toString('base64') },
		]);
		return { json, binary: Object.fromEntries(files) };
	});
	return builtIn('Input', 'code', 2, { jsCode: `return ${JSON.stringify(items)};` });
}

export function outputOf(execution: Execution, name = NODE): NodeOutput {
	const { status, error, nodes } = execution;
	const seconds = secondsOf(execution);
	const { outputs = [], runs = [] } = nodes[name] ?? {};
	const binary = runs.flatMap((run) => run.data?.main[0] ?? []).map((item) => item.binary ?? {});
	if (status === 'success') return { outputs, binary, seconds };
	const reason = [error?.message, error?.description].filter(Boolean).join(' ');
	return { outputs, binary, seconds, error: reason || `The execution ended as "${status}".` };
}

/** Saves a workflow that runs the node on its input. */
export async function saveNode(context: Context, call: NodeCall): Promise<Workflow> {
	const input = call.input ? [inputStep(call.input)] : [];
	return context.n8n.createWorkflow(chain(manualTrigger, ...input, await stepOf(context, call)));
}

/** Runs one node in n8n, and gives all its outputs or its error. */
export async function tryNode(context: Context, call: NodeCall): Promise<NodeOutput> {
	return outputOf(await context.n8n.run(await saveNode(context, call)));
}

/** Runs one node in n8n, and gives the items of its first output. Throws the node's error. */
export async function runNode<Item = IDataObject>(
	context: Context,
	call: NodeCall,
): Promise<Item[]> {
	const { outputs, error } = await tryNode(context, call);
	if (error) throw new Error(error);
	return (outputs[0] ?? []) as Item[];
}

export interface Trigger {
	workflow: Workflow;
	/** The production address, for a trigger that is called. */
	url: string;
	/** The items of all its executions so far. Throws if one has failed. */
	items(): Promise<IDataObject[]>;
	/** Waits for an item that passes the test. */
	waitFor(test: (item: IDataObject) => boolean, timeoutMs?: number): Promise<IDataObject>;
	unpublish(): Promise<void>;
}

/** n8n answers before the trigger has started, so a call to `url` may at first get a 404. */
export async function publishTrigger(context: Context, call: NodeCall): Promise<Trigger> {
	const { n8n } = context;
	const workflow = await n8n.createWorkflow(chain(await stepOf(context, call)));
	await n8n.publish(workflow);

	async function items(): Promise<IDataObject[]> {
		return (await n8n.executions(workflow)).flatMap((execution) => {
			const { outputs, error } = outputOf(execution);
			if (error) throw new Error(error);
			return outputs[0] ?? [];
		});
	}

	return {
		workflow,
		url: n8n.webhookUrl(workflow),
		items,
		waitFor: (test, timeoutMs = TRIGGER_WAIT_MS) =>
			eventually(async () => {
				const all = await items();
				const item = all.find(test);
				if (item) return item;
				throw new Error(`The trigger gave ${all.length} items, and not the expected one.`);
			}, timeoutMs),
		unpublish: () => n8n.unpublish(workflow),
	};
}

/** Publishes a polling trigger, and waits until its first poll has marked where history ends. */
export async function startPolling(context: Context, call: NodeCall): Promise<Trigger> {
	const parameters = { pollTimes: EVERY_TEN_SECONDS, ...call.parameters };
	const trigger = await publishTrigger(context, { ...call, parameters });
	try {
		await eventually(async () => {
			const path = `/workflows/${trigger.workflow.id}`;
			const { staticData } = await context.n8n.rest<{ staticData?: object }>('GET', path);
			if (JSON.stringify(staticData ?? {}).includes('"poll"')) return;
			await trigger.items();
			throw new Error('The trigger was published, but did not poll.');
		}, TRIGGER_WAIT_MS);
	} catch (error) {
		await trigger.unpublish();
		throw error;
	}
	return trigger;
}
