import { readFileSync } from 'node:fs';

import { parse } from 'csv-parse/sync';

import { describeWithShared, sharedPath } from '../support/shared-data';
import { refuseOneProduct, skusIn } from './support/magento';
import { useN8n } from './support/n8n';
import { loadSync, useStandIns } from './support/stand-ins';

const n8n = useN8n();

describeWithShared("Akeneo's demo catalog", () => {
	const catalogDir = sharedPath('akeneo/data/icecat_demo_dev');
	const standIns = useStandIns({ catalogDir });

	test('all 999 products without a parent arrive, and a second run sends no write', async () => {
		const rows = parse(readFileSync(`${catalogDir}/products.csv`), {
			columns: true,
			delimiter: ';',
		});
		const skus = rows.filter(({ parent }) => !parent).map(({ sku }) => sku);
		expect(skus).toHaveLength(999);
		const { magento, credentials } = standIns;
		const sync = await loadSync(n8n, credentials);

		const first = await sync();
		expect(first.error).toBeUndefined();
		const held = await skusIn(magento);
		expect(held).toEqual(expect.arrayContaining(skus));
		expect(first.summary).toMatchObject({ created: held.length, failed: 0 });

		magento.clearLog();
		const second = await sync();
		expect(second.summary).toMatchObject({
			created: 0,
			updated: 0,
			unchanged: held.length,
			failed: 0,
		});
		expect(magento.requests.length).toBeGreaterThan(0);
		expect(magento.requests.filter(({ method }) => method !== 'GET')).toEqual([]);
	}, 600_000);
});

describe('the default catalog', () => {
	const standIns = useStandIns();

	test('a product that the store refuses fails alone, with its SKU and the reason', async () => {
		const refused = refuseOneProduct(standIns.magento, 'No room for it.');
		const sync = await loadSync(n8n, standIns.credentials);

		const { summary, problems } = await sync();

		const held = await skusIn(standIns.magento);
		expect(held.length).toBeGreaterThan(0);
		expect(held).not.toContain(refused.sku);
		expect(summary).toMatchObject({ created: held.length, failed: 1 });
		const reported = problems.filter((problem) =>
			JSON.stringify(problem).includes('No room for it.'),
		);
		expect(reported).toEqual([expect.objectContaining({ sku: refused.sku })]);
	});
});
