import { setTimeout as sleep } from 'node:timers/promises';

import { startMagento } from '../sandbox/magento';
import type { N8n } from '../sandbox/n8n';
import { builtIn } from '../sandbox/n8n/chain';
import type { Workflow } from '../sandbox/n8n/client';
import type { Execution } from '../sandbox/n8n/execution';
import { saveMagentoBaseline } from './baseline';
import { plainCatalog, renameOnePercent, startPim } from './catalog';
import { assertSameContents } from './contents';
import { akeneoCost, delay, magentoCost } from './latency';
import { measure, round, withServers } from './measure';
import type { SpeedOptions } from './speed';
import { SAME_FIELDS, saveSync } from './workflows';

const POLL_MS = 250;
const PUBLISH_TIMEOUT_MS = 60_000;

/** n8n keeps the sync's watermark only for a published workflow's own runs. */
async function callWebhook(n8n: N8n, workflow: Workflow): Promise<Execution> {
	const earlier = (await n8n.executions(workflow)).length;
	const deadline = Date.now() + PUBLISH_TIMEOUT_MS;
	// n8n confirms publishing before the webhook listens.
	while (!(await fetch(n8n.webhookUrl(workflow), { headers: { connection: 'close' } })).ok) {
		if (Date.now() > deadline) throw new Error('The published workflow does not answer.');
		await sleep(POLL_MS);
	}
	for (;;) {
		await sleep(POLL_MS);
		const execution = (await n8n.executions(workflow))[earlier];
		if (execution) return execution;
	}
}

/** 1% has changed, and both sides ask the PIM only for what has. Nothing is extrapolated. */
export function benchChangedSince(n8n: N8n, { products, workers }: SpeedOptions): Promise<object> {
	return withServers(async (keep) => {
		const pim = keep(await startPim(plainCatalog(products)));
		const ours = { pim, store: keep(await startMagento()) };
		const theirs = { pim, store: keep(await startMagento()) };
		const trigger = builtIn('Start', 'webhook', 2, { path: 'changed-since' });
		const sync = await saveSync(n8n, ours, { ...SAME_FIELDS, mode: 'changes' }, trigger);
		await n8n.publish(sync);
		await measure(ours, () => callWebhook(n8n, sync), { created: products });
		theirs.store.oauth.allowBearer(true);
		const create = await saveMagentoBaseline(n8n, theirs, 'create', { products });
		await measure(theirs, () => n8n.run(create));

		const updated = renameOnePercent(pim, products);
		const search = { updated: [{ operator: 'SINCE LAST N DAYS', value: 1 }] };
		const update = await saveMagentoBaseline(n8n, theirs, 'update', { products, search });
		delay(pim, akeneoCost);
		for (const { store } of [ours, theirs]) delay(store, magentoCost, workers);
		const ourRun = await measure(ours, () => callWebhook(n8n, sync), { updated });
		const baseline = await measure(theirs, () => n8n.run(update));
		assertSameContents(ours.store, theirs.store, products);
		return { ratio: round(baseline.seconds / ourRun.seconds), ours: ourRun, baseline };
	});
}
