import type { IExecuteFunctions, INodeExecutionData, IPairedItemData } from 'n8n-workflow';
import { htmlReport } from '../../lib/sync/html-report';
import { STRUCTURE_KINDS } from '../../lib/sync/report';
import type { Report, Summary } from '../../lib/sync/report';
import type { InputKeys } from './input-keys';
import type { Settings } from './settings';

interface Circumstances {
	settings: Settings;
	input?: InputKeys;
	storeName: string;
	startedAt: Date;
}

export const allInputItems = (context: IExecuteFunctions): IPairedItemData[] =>
	context.getInputData().map((_, item) => ({ item }));

function hintsFor(summary: Summary, { mode }: Settings, isManual: boolean): string[] {
	const { problems, changes } = summary.unlisted;
	const failed = STRUCTURE_KINDS.reduce(
		(sum, kind) => sum + summary.structure[kind].failed,
		summary.failed,
	);
	return [
		failed > 0 && `${failed} failed. The <b>Problems</b> output has each cause and remedy.`,
		summary.preview && 'Nothing was written. The <b>Changes</b> output lists what a run would do.',
		problems + changes > 0 &&
			`The lists are full: ${problems} problems and ${changes} changes are left out of them.`,
		mode === 'changes' &&
			isManual &&
			'n8n saves nothing from a manual run, so the next run will compare these products again.',
	].filter((hint) => hint !== false);
}

/** The summary, the problems and the changes. */
export async function outputsOf(
	context: IExecuteFunctions,
	report: Report,
	{ settings, input, storeName, startedAt }: Circumstances,
): Promise<INodeExecutionData[][]> {
	for (const message of hintsFor(report.summary, settings, context.getMode() === 'manual'))
		context.addExecutionHints({ message, location: 'outputPane' });

	const summary: INodeExecutionData = {
		json: { ...report.summary },
		pairedItem: allInputItems(context),
	};
	if (settings.attachesReport) {
		const html = htmlReport(report, {
			source: 'Akeneo',
			store: storeName,
			startedAt,
			endedAt: new Date(),
		});
		const fileName = `catalog-sync-${startedAt.toISOString().slice(0, 10)}.html`;
		summary.binary = {
			report: await context.helpers.prepareBinaryData(Buffer.from(html), fileName, 'text/html'),
		};
	}

	const refused = new Map(input?.refused.map(({ item, error }) => [error.message, item]));
	const pairing = (sku = '', cause = ''): IPairedItemData => ({
		item: input?.keys.get(sku) ?? refused.get(cause) ?? 0,
	});
	return [
		[summary],
		report.problems.map((problem) => ({
			json: { ...problem },
			pairedItem: pairing(problem.sku, problem.cause),
		})),
		(settings.outputsChanges ? report.changes : []).map((change) => ({
			json: { ...change },
			pairedItem: pairing(change.sku),
		})),
	];
}
