import { deepStrictEqual } from 'node:assert';

import type { StandInServer } from '../sandbox/kit/server';
import { secondsOf } from '../sandbox/n8n/execution';
import type { Execution } from '../sandbox/n8n/execution';
import { cpuSeconds } from './usage';
import { SYNC_NODE } from './workflows';

export interface Measurement {
	/** By n8n's own clock, from the start of the first node to the end of the last. */
	seconds: number;
	cpuSeconds: number;
	pimRequests: number;
	storeRequests: number;
}

export type Counts = Partial<Record<'created' | 'updated' | 'unchanged', number>>;

export const round = (value: number): number => Math.round(value * 100) / 100;

/** Throws unless the run succeeds and, for a sync, its summary has the expected counts. */
export async function measure(
	servers: Record<'pim' | 'store', StandInServer>,
	run: () => Promise<Execution>,
	expected?: Counts,
): Promise<Measurement> {
	const requests = { pim: 0, store: 0 };
	const counters = (['pim', 'store'] as const).map((side) =>
		servers[side].intercept((_request, proceed) => {
			requests[side]++;
			return proceed();
		}),
	);
	const cpuBefore = cpuSeconds();
	const execution = await run().finally(() => counters.forEach((stop) => stop()));
	const cpu = cpuSeconds() - cpuBefore;
	const { status, error, nodes } = execution;
	if (status !== 'success')
		throw new Error(`A run ended as "${status}": ${error?.message} ${error?.description ?? ''}`);
	if (expected) {
		const [[summary], problems = []] = nodes[SYNC_NODE].outputs;
		const { created, updated, unchanged, failed } = summary;
		deepStrictEqual(
			{ created, updated, unchanged, failed },
			{ created: 0, updated: 0, unchanged: 0, failed: 0, ...expected },
			`The sync should count ${JSON.stringify(expected)}: ${JSON.stringify([summary, problems[0]])}`,
		);
	}
	return {
		seconds: round(secondsOf(execution)),
		cpuSeconds: round(cpu),
		pimRequests: requests.pim,
		storeRequests: requests.store,
	};
}

/** Gives the work a function that notes what to close, and closes all of it afterwards. */
export async function withServers<Result>(
	work: (keep: <Server extends StandInServer>(server: Server) => Server) => Promise<Result>,
): Promise<Result> {
	const servers: StandInServer[] = [];
	try {
		return await work((server) => {
			servers.push(server);
			return server;
		});
	} finally {
		await Promise.all(servers.map((server) => server.close()));
	}
}
