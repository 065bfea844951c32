import { startMagento } from '../sandbox/magento';
import type { N8n } from '../sandbox/n8n';
import type { Catalog } from './catalog';
import { startPim } from './catalog';
import { measure, withServers } from './measure';
import type { Measurement } from './measure';
import { peakMb } from './usage';
import { saveSync } from './workflows';

export interface Footprint {
	firstLoad: Measurement;
	unchanged: Measurement;
	/** n8n's peak before the first run, and after the second. */
	startMb: number;
	peakMb: number;
}

/** Fills an empty store and passes over it again, with the default settings and no delay. */
export function footprint(n8n: N8n, catalog: Catalog): Promise<Footprint> {
	return withServers(async (keep) => {
		const servers = { pim: keep(await startPim(catalog)), store: keep(await startMagento()) };
		const count = catalog.products.length + catalog.product_models.length;
		const sync = await saveSync(n8n, servers, {});
		const startMb = peakMb();
		const firstLoad = await measure(servers, () => n8n.run(sync), { created: count });
		const unchanged = await measure(servers, () => n8n.run(sync), { unchanged: count });
		return { firstLoad, unchanged, startMb, peakMb: peakMb() };
	});
}
