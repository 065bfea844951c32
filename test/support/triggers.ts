import { randomUUID } from 'node:crypto';
import { HookContext, PollContext, WebhookContext } from 'n8n-core';
import { serve } from '../../sandbox/kit/server';
import { hostFor, nodeTypes } from './workflow';
import type { NodeSetup } from './workflow';

const saved = (data: object) => JSON.parse(JSON.stringify(data));

/** A polling trigger in process. As in n8n, its state is saved at publishing and when it emits. */
export function usePoll(
	type: string,
	credentials: Record<string, object>,
	parameters: object = {},
	staticData: object = {},
) {
	let memory: any = staticData;
	let disk: any;
	async function once(mode: 'trigger' | 'manual'): Promise<any[]> {
		const { workflow, node, additionalData } = hostFor({
			type,
			parameters,
			credentials,
			staticData: saved(memory),
		});
		const output = await nodeTypes[type].poll.call(
			new PollContext(workflow, node, additionalData, mode, 'activate'),
		);
		if (mode === 'trigger') {
			memory = saved(workflow.staticData);
			if (output || !disk) disk = memory;
		}
		return output?.[0].map((item: any) => item.json) ?? [];
	}
	return {
		/** Gives the JSON of the emitted items. The first call is the one at publishing. */
		poll: () => once('trigger'),
		/** Presses "Fetch Test Event". */
		test: () => once('manual'),
		restart: () => void (memory = disk ?? {}),
		staticData: () => memory,
	};
}

/** A webhook trigger in process, behind a real socket. Close it after the test. */
export async function useWebhook(
	type: string,
	credentials: Record<string, object>,
	parameters: object = {},
	{ mode = 'webhook', staticData = {} }: Pick<NodeSetup, 'mode' | 'staticData'> = {},
) {
	const webhookId = randomUUID();
	const { workflow, node, additionalData } = hostFor({
		type,
		parameters,
		credentials,
		staticData: saved(staticData),
	});
	Object.assign(node, { id: webhookId, webhookId });
	const webhookData: any = {
		webhookDescription: nodeTypes[type].description.webhooks[0],
		isTest: mode === 'manual',
	};
	/** The JSON of the items, for each execution that was started. */
	const executions: any[][] = [];
	const running = new Set<Promise<unknown>>();

	const server = await serve(
		({ method, headers, body, query }) =>
			new Promise((resolve, reject) => {
				const httpRequest = {
					method,
					headers,
					query: Object.fromEntries(query),
					rawBody: body.length > 0 ? body : undefined,
				};
				const httpResponse = {
					writeHead: (status: number, headers: any) => ({
						end: (body: string) => resolve({ status, headers, body }),
					}),
				};
				const context = new WebhookContext(
					workflow,
					node,
					{ ...additionalData, httpRequest, httpResponse },
					mode,
					webhookData,
					[],
					null,
				);
				running.add(
					nodeTypes[type].webhook.call(context).then(({ workflowData }: any) => {
						if (workflowData) executions.push(workflowData[0].map((item: any) => item.json));
						resolve({ status: 200 });
					}, reject),
				);
			}),
	);
	Object.assign(additionalData, {
		webhookBaseUrl: `${server.url}/webhook`,
		webhookTestBaseUrl: `${server.url}/webhook-test`,
	});
	const hookContext = () =>
		new HookContext(workflow, node, additionalData, mode, 'activate', webhookData);
	const hook = (name: string) => nodeTypes[type].webhookMethods.default[name].call(hookContext());

	return {
		url: hookContext().getNodeWebhookUrl('default')!,
		server,
		executions,
		staticData: () => saved(workflow.staticData),
		publish: async () => void ((await hook('checkExists')) || (await hook('create'))),
		unpublish: () => hook('delete'),
		/** Waits for the work that goes on after a call was answered. */
		settled: () => Promise.all(running),
		close: () => server.close(),
	};
}
