import type { IExecuteFunctions, INodeExecutionData } from 'n8n-workflow';
import { AkeneoSource } from '../../lib/akeneo/sync/source';
import { isRecord } from '../../lib/collections';
import { Report } from '../../lib/sync/report';
import type { Summary } from '../../lib/sync/report';
import { syncCatalog } from '../../lib/sync/run';
import { akeneoClient } from '../Akeneo/transport';
import { inputKeys } from './input-keys';
import { outputsOf } from './outputs';
import { settingsOf } from './settings';
import type { Settings } from './settings';
import { storeKindOf } from './stores';
import type { StoreKind } from './stores';

const PROGRESS_INTERVAL_MS = 10_000;

function progressLog(context: IExecuteFunctions): (summary: Summary) => void {
	let loggedAt = Date.now();
	return ({ created, updated, unchanged, failed }) => {
		if (Date.now() - loggedAt < PROGRESS_INTERVAL_MS) return;
		loggedAt = Date.now();
		const line = `${context.getNode().name}: ${created} created, ${updated} updated, ${unchanged} unchanged, ${failed} failed so far`;
		context.logger.info(line, { executionId: context.getExecutionId() });
		if (context.getMode() === 'manual') context.sendMessageToUI(line);
	};
}

async function sync(
	context: IExecuteFunctions,
	kind: StoreKind,
	settings: Settings,
	keys: string[] | undefined,
): Promise<Report> {
	const { mode, preview, selection, mapping, removal } = settings;
	if (keys?.length === 0) return new Report({ preview, mode });
	const pim = await akeneoClient(context);
	const shop = await kind.connect(context, settings.options);
	const memory = context.getWorkflowStaticData('node');
	const { report, state } = await syncCatalog(new AkeneoSource(pim, selection), shop.store, {
		mode,
		keys,
		preview,
		mapping,
		removal,
		listChanges: settings.outputsChanges || settings.attachesReport,
		state: memory.state,
		onStateAtRisk() {
			if (memory.state) memory.state = {};
		},
		identity: JSON.stringify([pim.http.baseUrl, selection, shop.address, shop.settings]),
		onProgress: progressLog(context),
		signal: context.getExecutionCancelSignal(),
	});
	if (isRecord(state)) memory.state = state;
	return report;
}

export async function runSync(context: IExecuteFunctions): Promise<INodeExecutionData[][]> {
	const startedAt = new Date();
	const settings = settingsOf(context);
	const kind = storeKindOf(context.getNodeParameter('store', 0));
	const input =
		settings.mode === 'input' ? inputKeys(context.getInputData(), settings.keyField) : undefined;
	const report = await sync(context, kind, settings, input && [...input.keys.keys()]);
	for (const { error } of input?.refused ?? []) report.fail({}, error);
	return outputsOf(context, report, { settings, input, storeName: kind.name, startedAt });
}
