import type { IDataObject } from 'n8n-workflow';

import type { Workflow } from '../n8n/client';
import type { Execution } from '../n8n/execution';
import { PACKAGE_NAME } from '../n8n/package';

const PROBLEMS_SHOWN = 10;
const COUNTS = ['created', 'updated', 'unchanged', 'failed'];

/** The sync's summary with its failures and warnings, or why there is none. */
export type Outcome = { summary: IDataObject; problems: IDataObject[] } | { error: string };

export function outcomeOf({ nodes }: Workflow, execution: Execution): Outcome {
	if (execution.error) {
		const { message, description } = execution.error;
		return { error: [message, description].filter(Boolean).join('\n') };
	}
	const node = nodes.find(({ type }) => type === `${PACKAGE_NAME}.catalogSync`);
	const [[summary] = [], problems = []] = (node && execution.nodes[node.name]?.outputs) ?? [];
	return summary
		? { summary, problems }
		: { error: `The execution ended as "${execution.status}" with no summary.` };
}

export const succeeded = (outcome: Outcome): boolean =>
	'summary' in outcome &&
	outcome.summary.failed === 0 &&
	!outcome.problems.some(({ level }) => level === 'failure');

export const toJsonLine = (outcome: Outcome): string =>
	JSON.stringify('summary' in outcome ? outcome.summary : outcome);

function describeProblem({ level, sku, cause, remedy, ...structure }: IDataObject): string {
	const subject = sku ?? Object.entries(structure).flat().join(' ');
	return `  ${[level, subject, cause].filter(Boolean).join(': ')}\n    ${remedy}`;
}

export function describeOutcome(outcome: Outcome): string {
	if ('error' in outcome) return `The sync did not finish: ${outcome.error}`;
	const { summary, problems } = outcome;
	const lines = problems.slice(0, PROBLEMS_SHOWN).map(describeProblem);
	if (problems.length > PROBLEMS_SHOWN)
		lines.push(`  and ${problems.length - PROBLEMS_SHOWN} more, on the node's second output`);
	if (problems.length > 0) lines.unshift('Failures and warnings:');
	return [
		...lines,
		`Products: ${COUNTS.map((count) => `${summary[count]} ${count}`).join(', ')}`,
	].join('\n');
}
