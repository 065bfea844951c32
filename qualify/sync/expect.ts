import type { IDataObject } from 'n8n-workflow';

import type { SyncRun, World } from '../world';
import type { Tables } from './check';

const LINES_SHOWN = 10;

/** Throws if there is any line, with the first few. */
export function expectNone(what: string, lines: string[], shown = LINES_SHOWN): void {
	if (lines.length === 0) return;
	const rest = lines.length > shown ? [`and ${lines.length - shown} more`] : [];
	throw new Error([`${what} (${lines.length}):`, ...lines.slice(0, shown), ...rest].join('\n'));
}

export const describeProblem = ({ sku, cause, remedy }: IDataObject): string =>
	`${sku ? `${sku}: ` : ''}${String(cause).replace(/\.?$/, '.')} ${remedy}`;

export const describeRun = ({ summary, writes, seconds }: SyncRun): string =>
	`${summary.created} created, ${summary.updated} updated, ${summary.unchanged} unchanged, ${summary.warnings} warnings; ${writes.length} writes, ${seconds.toFixed(1)} s`;

export function expectNoFailure(run: SyncRun): SyncRun {
	expectNone(
		'Failures',
		run.problems.filter(({ level }) => level === 'failure').map(describeProblem),
	);
	return run;
}

export async function expectMatch({ shop, catalog }: World, edited?: Tables): Promise<string> {
	const share = { prefix: catalog.naming.skuPrefix, isEdited: edited !== undefined };
	const { differences, compared } = await shop.differences(edited ?? catalog.tables, share);
	expectNone('Differences from the PIM', differences);
	return `${compared} values compared`;
}

export async function expectIdleRun(world: World): Promise<string> {
	const run = expectNoFailure(await world.sync({ options: { listChanges: true } }));
	const changes = run.changes.map((change) => JSON.stringify(change));
	expectNone('Writes and changes in a run with nothing to do', [...run.writes, ...changes]);
	return describeRun(run);
}
