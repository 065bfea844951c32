import { parse } from 'flatted';
import type {
	ExecutionError,
	ExecutionStatus,
	IDataObject,
	IRunExecutionData,
	ITaskData,
} from 'n8n-workflow';

export interface NodeResult {
	/** The JSON of the items on each output, over all of the node's runs. */
	outputs: IDataObject[][];
	error?: ExecutionError;
	/** As n8n keeps them, with binary data, item pairing and hints. */
	runs: ITaskData[];
}

export interface Execution {
	id: string;
	status: ExecutionStatus;
	error?: ExecutionError;
	/** By name. A node that did not run is missing. */
	nodes: Record<string, NodeResult>;
}

export interface StoredExecution {
	id: string;
	status: ExecutionStatus;
	data: string;
}

export const hasEnded = ({ status }: { status: ExecutionStatus }): boolean =>
	['success', 'error', 'crashed', 'canceled'].includes(status);

function toNodeResult(runs: ITaskData[]): NodeResult {
	const outputs: IDataObject[][] = [];
	for (const run of runs) {
		run.data?.main?.forEach((items, index) => {
			outputs[index] ??= [];
			for (const item of items ?? []) outputs[index].push(item.json);
		});
	}
	return { outputs, error: runs.find((run) => run.error)?.error, runs };
}

export function toExecution({ id, status, data }: StoredExecution): Execution {
	const { resultData }: IRunExecutionData = parse(data);
	const nodes = Object.entries(resultData.runData).map(([name, runs]) => [
		name,
		toNodeResult(runs),
	]);
	return { id, status, error: resultData.error, nodes: Object.fromEntries(nodes) };
}

/** By n8n's own clock, from the start of the first node to the end of the last. */
export function secondsOf({ nodes }: Execution): number {
	const runs = Object.values(nodes).flatMap((node) => node.runs);
	if (runs.length === 0) return 0;
	const start = Math.min(...runs.map(({ startTime }) => startTime));
	const end = Math.max(...runs.map(({ startTime, executionTime }) => startTime + executionTime));
	return (end - start) / 1000;
}
