import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import manifest from '../../package.json';
import { runCommand } from '../../sandbox/n8n/command';
import { CHECKOUT, installPackage, pack } from '../../sandbox/n8n/package';
import { skusIn } from './support/magento';
import { useStandIns } from './support/stand-ins';
import { scratchFolder } from './support/terminal';

const SHIPPED = [
	/^(LICENSE|README\.md|package\.json|index\.js)$/,
	/^workflows\/[\w-]+\.json$/,
	/^dist\/lib\/.+\.(js|d\.ts)$/,
	/^dist\/(nodes|credentials)\/.+\.(js|node\.json)$/,
	/^dist\/icons\/.+\.svg$/,
];

const standIns = useStandIns();

test('the tarball holds what runs, the examples and the licence, and nothing else', async () => {
	const listing = await runCommand('tar', ['-tzf', await pack()], { cwd: CHECKOUT });
	const files = listing
		.trim()
		.replaceAll(/^package\//gm, '')
		.split('\n');

	expect(files.filter((file) => !SHIPPED.some((kind) => kind.test(file)))).toEqual([]);
	expect(files).toEqual(
		expect.arrayContaining([
			'LICENSE',
			'workflows/akeneo-to-magento.json',
			manifest.main,
			manifest.types,
			...manifest.n8n.credentials,
			...manifest.n8n.nodes,
			...manifest.n8n.nodes.map((node) => `${node}on`),
		]),
	);
});

test("the manual's program compiles against the package's types, and syncs with no n8n", async () => {
	const cwd = scratchFolder();
	await installPackage(cwd);
	mkdirSync(join(cwd, 'node_modules/@types'));
	symlinkSync(join(CHECKOUT, 'node_modules/@types/node'), join(cwd, 'node_modules/@types/node'));
	const manual = readFileSync(join(CHECKOUT, 'docs/library.md'), 'utf8');
	writeFileSync(join(cwd, 'sync.mts'), /```ts\n(.*?)```/s.exec(manual)![1]);
	const env = { CREDENTIALS: JSON.stringify(standIns.credentials) };
	const node = (...args) => runCommand(process.execPath, args, { cwd, env });

	await node(require.resolve('typescript/bin/tsc'), '--strict', '--module', 'node20', 'sync.mts');

	const preview = JSON.parse(await node('sync.mjs', '--preview'));
	expect(preview.created).toBeGreaterThan(0);
	expect(await skusIn(standIns.magento)).toEqual([]);
	expect(JSON.parse(await node('sync.mjs'))).toMatchObject({ created: preview.created, failed: 0 });
	expect(await skusIn(standIns.magento)).toHaveLength(preview.created);
});
