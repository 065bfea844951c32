import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { startPim } from '../../bench/catalog';
import { openShop } from '../../qualify/shop';
import { practiceCatalog } from '../../qualify/sync/catalogs';
import { json } from '../../sandbox/kit/server';
import { startOro } from '../../sandbox/oro';
import { structureFor } from '../../sandbox/oro/seed/from-pim';
import { runNode } from '../support/workflow';
import { useStandIns } from './support/stand-ins';
import { lastLineAsJson, npmRun, scratchFolder } from './support/terminal';

const RUN_TIMEOUT_MS = 600_000;
const standIns = useStandIns();

function qualify(credentials: object, flags: string) {
	const file = join(scratchFolder(), 'credentials.json');
	writeFileSync(file, JSON.stringify(credentials));
	return npmRun('qualify', ['--credentials', file, ...flags.split(' ')]);
}

/** An Oro whose administrator has created what the command asks for. */
async function startPreparedOro() {
	const { tables, dir } = practiceCatalog('any-');
	const pim = await startPim(tables, dir);
	const [own, asked] = [standIns.akeneo, pim].map(structureFor);
	await pim.close();
	const names = own.attributes.map(({ name }) => name);
	return startOro({
		structure: {
			families: [...own.families, ...asked.families],
			attributes: [
				...own.attributes,
				...asked.attributes.filter(({ name }) => !names.includes(name)),
			],
			categories: [...own.categories, ...asked.categories],
		},
	});
}

test(
	'both stores pass, and keep the products that another PIM has synced into them',
	async () => {
		const oro = await startPreparedOro();
		try {
			const { akeneoConnectionApi, magentoIntegrationApi } = standIns.credentials;
			const stores = { magentoIntegrationApi, oroCommerceOAuth2Api: oro.credentials };
			standIns.magento.oauth.allowBearer(true);
			for (const store of ['magento', 'oroCommerce'])
				await runNode({
					type: 'catalogSync',
					parameters: { store, options: { markerAttribute: 'akeneo_id' } },
					credentials: { akeneoConnectionApi, ...stores },
				});
			const shops = [openShop('magento', magentoIntegrationApi), openShop('oro', oro.credentials)];
			const readShelves = () => Promise.all(shops.map((shop) => shop.read('')));
			const before = await readShelves();
			expect(before.map((shelf) => Object.keys(shelf).length)).toEqual([29, 29]);

			const run = qualify(stores, '--yes --json --only sync,speed --products 5');
			const { code, stdout, stderr } = await run.ended;

			const { results, passed } = lastLineAsJson(stdout);
			expect(results.filter(({ outcome }) => outcome !== 'passed')).toEqual([]);
			expect({ code, passed }).toEqual({ code: 0, passed: 36 });
			expect(stdout.match(/^passed .* ratio \d/gm)).toHaveLength(8);
			expect(stderr).toContain(`writes and deletes in ${standIns.magento.url} and ${oro.url}`);
			expect(await readShelves()).toEqual(before);
			expect(run.processes()).toEqual([]);
			expect(run.dataFolders()).toEqual([]);
		} finally {
			await oro.close();
		}
	},
	RUN_TIMEOUT_MS,
);

test(
	'a Magento that misbehaves and an Oro that lacks structure fail, with the reasons and no secret',
	async () => {
		const { magentoIntegrationApi, oroCommerceOAuth2Api } = standIns.credentials;
		const { accessToken } = standIns.magento.credentials;
		standIns.magento.intercept(async ({ method, path }, proceed) => {
			if (method === 'DELETE' && path.endsWith('PACK-DAY_20')) return json(200, true);
			if (method === 'DELETE' && path.endsWith('MAT-FOAM'))
				return json(400, { message: `Not with ${accessToken}.` });
			const reply: any = await proceed();
			return { ...reply, body: String(reply.body).replaceAll('Cast iron', 'Tin') };
		});

		const stores = { magentoIntegrationApi, oroCommerceOAuth2Api };
		const { code, stdout, stderr } = await qualify(stores, '--yes --only sync --rounds 0').ended;

		expect(code).toBe(1);
		expect(stdout).toMatch(/SKILLET-26 qa_material: the store has "Tin", not "Cast iron"/);
		expect(stdout).toMatch(
			/FAILED +magento sync: a second run writes nothing - Writes.*\n +POST \/rest\/all\/V1\/products\n/,
		);
		expect(stdout).toMatch(/FAILED +magento sync: removal can delete .*PACK-DAY_20 is disabled/);
		expect(stdout).toMatch(/FAILED +magento sync: clears away .*Not with/);
		expect(stdout).toMatch(/FAILED +oro sync: a preview .*Create in Oro's back office/);
		for (const name of ['"qa_camping_gear"', '"qa_color"', 'QA Tents'])
			expect(stdout).toContain(name);
		expect(standIns.oro.state.all('products')).toEqual([]);
		expect(stdout + stderr).not.toContain(accessToken);
	},
	RUN_TIMEOUT_MS,
);

test('without a yes, the store gets no request', async () => {
	const run = qualify(standIns.credentials, '--store magento');
	await run.waitFor(/Type "yes"/, 'stderr');
	run.type('no\n');

	expect(await run.ended).toMatchObject({
		code: 2,
		stderr: expect.stringContaining('Nothing was written'),
	});
	expect(standIns.magento.requests).toEqual([]);
});
