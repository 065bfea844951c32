import { deepStrictEqual, strictEqual } from 'node:assert';

import type { N8n } from '../sandbox/n8n';
import { startOro } from '../sandbox/oro';
import type { OroStandIn } from '../sandbox/oro';
import { plainCatalog, startPim } from './catalog';
import { akeneoCost, delay } from './latency';
import { measure, round, withServers } from './measure';
import { oroCreation } from './oro-baseline';
import { delayOro } from './oro-latency';
import type { SpeedOptions } from './speed';
import { SAME_FIELDS, saveSync } from './workflows';

/** Enough for the sync to work on one page while Oro writes another. */
const SAMPLES = 3;

function contentsOf({ state }: OroStandIn): string[] {
	const own = (type: string, id: string): Array<Record<string, unknown>> =>
		state.find(type, 'product', id).map(({ values }) => values);
	const lines = state
		.all('products')
		.map(({ id, values }) => [
			values.sku,
			values.status,
			own('productnames', id).flatMap((name) => name.string ?? []),
			own('productprices', id).map((price) => [Number(price.value), price.currency, price.unit]),
		]);
	return lines.map((line) => JSON.stringify(line)).sort();
}

/** A first load of names and prices, with both sides timed on the same products. */
export function benchOro(n8n: N8n, { sample, workers }: SpeedOptions): Promise<object> {
	const products = sample * SAMPLES;
	return withServers(async (keep) => {
		const pim = keep(await startPim(plainCatalog(products)));
		const ours = { pim, store: keep(await startOro()) };
		const theirs = { pim, store: keep(await startOro()) };
		delay(pim, akeneoCost);
		for (const { store } of [ours, theirs]) delayOro(store, workers);
		const sync = await saveSync(n8n, ours, { ...SAME_FIELDS, store: 'oroCommerce' });
		const { credentials } = theirs.store;
		const create = await n8n.createWorkflow(oroCreation({ pim, products, credentials }));

		const ourRun = await measure(ours, () => n8n.run(sync), { created: products });
		const baseline = await measure(theirs, () => n8n.run(create));
		const contents = contentsOf(ours.store);
		strictEqual(contents.length, products);
		deepStrictEqual(contents, contentsOf(theirs.store));
		const unchanged = await measure(ours, () => n8n.run(sync), { unchanged: products });
		const ratio = round(baseline.seconds / ourRun.seconds);
		return { ratio, products, ours: ourRun, baseline, unchanged };
	});
}
