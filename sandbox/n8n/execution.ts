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
