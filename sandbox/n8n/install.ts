import { existsSync } from 'node:fs';
import { cp, readFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';

import { buildOnce, cachePath } from './cache';
import { npm } from './command';
import type { StepOptions } from './command';
import { dependencies } from './runtime/package.json';

const RUNTIME = join(__dirname, 'runtime');

/** The npm package `node` brings its headers along, which saves node-gyp a download. */
function findNodeHeaders(): string | undefined {
	const home = resolve(process.execPath, '../..');
	const platformPackage = join(home, 'node_modules', `node-${process.platform}-${process.arch}`);
	return [platformPackage, home].find((dir) => existsSync(join(dir, 'include/node/node_api.h')));
}

/** Of n8n's native add-ons, only sqlite3 comes without a binary. */
async function compileSqlite(cwd: string, { signal }: StepOptions): Promise<void> {
	const headers = findNodeHeaders();
	const env = {
		...process.env,
		...(headers && { npm_config_nodedir: headers }),
		npm_config_build_from_source: 'true',
		JOBS: 'max',
	};
	await npm(['rebuild', 'sqlite3', '--ignore-scripts=false'], { cwd, env, signal }).catch(
		(error: Error) => {
			throw new Error(
				`${error.message}\nCompiling SQLite for n8n needs python3, make and a C++ compiler.`,
			);
		},
	);
}

/** Installs n8n into the cache on first need, and gives the path of its program. */
export async function installN8n(options: StepOptions = {}): Promise<string> {
	const { progress, signal } = options;
	const lockfile = await readFile(join(RUNTIME, 'package-lock.json'));
	const path = cachePath(`n8n-${dependencies.n8n}-${process.platform}-${process.arch}`, [lockfile]);

	async function install(cwd: string): Promise<void> {
		progress?.(`Installing n8n ${dependencies.n8n} into ${path} (once; 3 GB, a few minutes)`);
		await cp(RUNTIME, cwd, { recursive: true });
		await npm(['ci', '--ignore-scripts'], { cwd, signal });
		progress?.('Compiling SQLite for n8n (once; a minute or two)');
		await compileSqlite(cwd, options);
	}

	return join(await buildOnce(path, install, options), 'node_modules/n8n/bin/n8n');
}
