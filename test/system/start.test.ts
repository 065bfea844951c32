import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { exampleNames } from '../../sandbox/n8n/workflows';
import { refuseOneProduct, skusIn } from './support/magento';
import { useStandIns } from './support/stand-ins';
import { lastLineAsJson, npmRun, scratchFolder } from './support/terminal';

const expectDown = (url) => expect(fetch(url)).rejects.toThrow('fetch failed');

describe('npm start', () => {
	test.each(['--once --json', '--once --json --store oro'])(
		'%s ends with a summary of created products, and leaves nothing',
		async (flags) => {
			const start = npmRun('start', flags.split(' '));
			const { code, stdout, stderr } = await start.ended;

			expect({ code, stderr }).toEqual({
				code: 0,
				stderr: expect.stringContaining('Starting n8n'),
			});
			expect(lastLineAsJson(stdout)).toMatchObject({ updated: 0, unchanged: 0, failed: 0 });
			expect(lastLineAsJson(stdout).created).toBeGreaterThan(0);
			expect(start.processes()).toEqual([]);
			expect(start.dataFolders()).toEqual([]);
		},
	);

	test('stays up with a login and every example unpublished, until Ctrl-C stops everything', async () => {
		const start = npmRun('start');
		const printed = await start.waitFor(/Ctrl-C/);
		const [, editor, email, password] = /Editor: +(\S+)\nEmail: +(\S+)\nPassword: +(\S+)/.exec(
			printed,
		);
		const login = await fetch(new URL('/rest/login', editor), {
			method: 'POST',
			headers: { 'content-type': 'application/json' },
			body: JSON.stringify({ emailOrLdapLoginId: email, password }),
		});
		expect(login.status).toBe(200);
		const cookie = login.headers.getSetCookie()[0].split(';')[0];
		const listed = await fetch(new URL('/rest/workflows', editor), { headers: { cookie } });
		const { data: workflows } = await listed.json();
		expect(workflows.map(({ active }) => active)).toEqual(exampleNames().map(() => false));
		expect(printed).toMatch(/Products: [1-9]\d* created, 0 updated, 0 unchanged, 0 failed/);
		expect(start.processes().join('\n')).toContain('n8n start');
		expect(start.dataFolders()).toHaveLength(1);

		start.pressCtrlC();
		await start.ended;

		expect(start.processes()).toEqual([]);
		expect(start.dataFolders()).toEqual([]);
		await expectDown(editor);
	});

	test('leaves nothing when npm alone is terminated while n8n starts', async () => {
		const start = npmRun('start');
		await start.waitFor(/Starting n8n/, 'stderr');

		start.terminate();
		await start.ended;

		expect(start.processes()).toEqual([]);
		expect(start.dataFolders()).toEqual([]);
	});

	describe('with --credentials', () => {
		const own = useStandIns();

		test("syncs to the user's store, and exits with 1 when a product fails", async () => {
			const folder = scratchFolder();
			const { magentoIntegrationApi } = own.credentials;
			writeFileSync(join(folder, 'my shop.json'), JSON.stringify({ magentoIntegrationApi }));
			const refused = refuseOneProduct(own.magento, 'No room for it.');

			const start = npmRun('start', ['--once', '--json', '--credentials', 'my shop.json'], folder);
			const { code, stdout } = await start.ended;

			expect(code).toBe(1);
			expect(stdout).toContain(refused.sku);
			expect(stdout).toContain('No room for it.');
			const created = (await skusIn(own.magento)).length;
			expect(lastLineAsJson(stdout)).toMatchObject({ created, failed: 1 });
		});
	});

	test.each([
		[['--onse'], /Unknown option '--onse'/],
		[['--magento', '2.3'], /--magento cannot be "2.3". Choose from: 2.4.4, 2.4.6, 2.4.8/],
		[['--store', 'shopify'], /--store cannot be "shopify"/],
		[['--catalog', 'absent'], /--catalog names .*pim-commerce-test.*absent, which does not exist/],
		[['--catalog', '.'], /no CSV file/],
		[['--credentials', 'cut.json'], /cut.json is not valid JSON/],
		[['--credentials', 'typo.json'], /unknown type "magentoApi"/],
	])('refuses %j by name before it starts anything', async (args, message) => {
		const folder = scratchFolder();
		writeFileSync(join(folder, 'cut.json'), '{"akeneoConnectionApi": {"password": hunter2');
		writeFileSync(join(folder, 'typo.json'), '{"magentoApi": {}}');

		const { code, stderr } = await npmRun('start', args, folder).ended;

		expect(code).toBe(2);
		expect(stderr).toMatch(message);
		expect(stderr).not.toMatch(/Starting|hunter2/);
	});
});

test('npm run sandbox prints one line of credentials, and serves them until Ctrl-C', async () => {
	const sandbox = npmRun('sandbox', ['--magento', '2.4.4']);
	const { akeneoConnectionApi, magentoIntegrationApi } = JSON.parse(await sandbox.waitFor(/\n/));
	const { pimUrl, clientId, clientSecret, username, password } = akeneoConnectionApi;
	const login = await fetch(`${pimUrl}/api/oauth/v1/token`, {
		method: 'POST',
		headers: {
			'content-type': 'application/json',
			authorization: `Basic ${btoa(`${clientId}:${clientSecret}`)}`,
		},
		body: JSON.stringify({ grant_type: 'password', username, password }),
	});
	expect(await login.json()).toHaveProperty('access_token');
	expect((await fetch(`${magentoIntegrationApi.storeUrl}/rest/V1/categories`)).status).toBe(401);

	sandbox.pressCtrlC();
	await sandbox.ended;

	expect(sandbox.processes()).toEqual([]);
	await expectDown(pimUrl);
	await expectDown(magentoIntegrationApi.storeUrl);
});
