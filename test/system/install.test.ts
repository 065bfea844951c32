import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

import { startN8n } from '../../sandbox/n8n';
import { npm, runCommand } from '../../sandbox/n8n/command';
import { PACKAGE_NAME, pack, readSources, writeSources } from '../../sandbox/n8n/package';
import { skusIn } from './support/magento';
import { loadSync, useStandIns } from './support/stand-ins';
import { scratchFolder } from './support/terminal';

/** npm installs every development dependency to build a package from git. */
const INSTALL_TIMEOUT_MS = 900_000;

const standIns = useStandIns();

/** A repository of today's sources, so that changes not yet committed are tested too. */
async function gitUrl() {
	const cwd = scratchFolder();
	await writeSources(await readSources(), cwd);
	const git = (...args) =>
		runCommand('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], {
			cwd,
		});
	await git('init');
	await git('add', '.');
	await git('commit', '--no-gpg-sign', '--message', 'Add the sources');
	return `git+${pathToFileURL(cwd)}`;
}

test.each([
	['the tarball of npm pack', () => pack()],
	['a git URL', gitUrl],
])(
	'installed by npm from %s, the package loads in n8n and runs the sync',
	async (_, source) => {
		const n8n = await startN8n({
			async install(cwd) {
				writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
				await npm(['install', await source()], { cwd });
				expect(existsSync(join(cwd, 'node_modules', PACKAGE_NAME, 'dist'))).toBe(true);
				// A second copy would make our errors strangers to n8n's `instanceof` checks.
				expect(existsSync(join(cwd, 'node_modules', 'n8n-workflow'))).toBe(false);
			},
		});
		try {
			const sync = await loadSync(n8n, standIns.credentials);
			const { summary, error } = await sync();

			expect(error).toBeUndefined();
			const skus = await skusIn(standIns.magento);
			expect(skus.length).toBeGreaterThan(0);
			expect(summary).toMatchObject({ created: skus.length, failed: 0 });
		} finally {
			await n8n.stop();
		}
	},
	INSTALL_TIMEOUT_MS,
);
