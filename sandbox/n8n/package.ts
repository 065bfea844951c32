import { existsSync } from 'node:fs';
import {
	cp,
	mkdir,
	readFile,
	readdir,
	rename,
	rm,
	stat,
	symlink,
	writeFile,
} from 'node:fs/promises';
import { join, resolve } from 'node:path';

import { dependencies, name, version } from '../../package.json';
import { buildOnce, cachePath } from './cache';
import { npm, runCommand } from './command';
import type { StepOptions } from './command';

export const CHECKOUT = resolve(__dirname, '../..');
export const PACKAGE_NAME = name;

/** All that building and packing read. */
const SOURCES = [
	'.gitignore',
	'.npmrc',
	'LICENSE',
	'README.md',
	'credentials',
	'gulpfile.js',
	'icons',
	'index.js',
	'lib',
	'nodes',
	'package-lock.json',
	'package.json',
	'scripts',
	'tsconfig.json',
	'workflows',
];

/** The options of n8n's own installer: `downloadPackage` in community-packages.service.ts. */
const N8N_INSTALL_FLAGS = [
	'--bin-links=false',
	'--install-strategy=shallow',
	'--ignore-scripts',
	'--package-lock=false',
];

export type Sources = Map<string, Buffer>;

export async function readSources(): Promise<Sources> {
	const sources: Sources = new Map();
	async function read(path: string): Promise<void> {
		const file = join(CHECKOUT, path);
		if ((await stat(file)).isFile()) sources.set(path, await readFile(file));
		else for (const entry of (await readdir(file)).sort()) await read(join(path, entry));
	}
	for (const path of SOURCES) if (existsSync(join(CHECKOUT, path))) await read(path);
	return sources;
}

export async function writeSources(sources: Sources, folder: string): Promise<void> {
	for (const [path, content] of sources) {
		await mkdir(join(folder, path, '..'), { recursive: true });
		await writeFile(join(folder, path), content);
	}
}

/**
 * Gives the tarball that `npm pack` makes of today's sources. It is built from a copy, so that it
 * cannot collide with a build in the checkout, and is kept until a source changes.
 */
export async function pack(options: StepOptions = {}): Promise<string> {
	const sources = await readSources();

	async function build(draft: string): Promise<void> {
		options.progress?.('Building and packing the package');
		const cwd = join(draft, 'copy');
		await writeSources(sources, cwd);
		await symlink(join(CHECKOUT, 'node_modules'), join(cwd, 'node_modules'));
		await npm(['pack', '--ignore-scripts=false', '--foreground-scripts'], {
			cwd,
			signal: options.signal,
		});
		await rename(join(cwd, `${name}-${version}.tgz`), join(draft, 'package.tgz'));
		await rm(cwd, { recursive: true });
	}

	return join(
		await buildOnce(cachePath('pack', [...sources].flat()), build, options),
		'package.tgz',
	);
}

/** n8n installs a package's `dependencies` alone; `n8n-workflow` is then the host's copy. */
async function installDependencies(options: StepOptions): Promise<string> {
	const manifest = JSON.stringify({ dependencies });

	async function install(cwd: string): Promise<void> {
		options.progress?.("Installing the package's dependencies");
		await writeFile(join(cwd, 'package.json'), manifest);
		await npm(['install', ...N8N_INSTALL_FLAGS], { cwd, signal: options.signal });
	}

	return join(
		await buildOnce(cachePath('dependencies', [manifest]), install, options),
		'node_modules',
	);
}

/** Puts the packed package into an n8n's `nodes` folder, laid out as n8n's installer leaves it. */
export async function installPackage(nodesDir: string, options: StepOptions = {}): Promise<void> {
	const tarball = await pack(options);
	const cwd = join(nodesDir, 'node_modules', name);
	await mkdir(cwd, { recursive: true });
	await runCommand('tar', ['-xzf', tarball, '--strip-components=1'], {
		cwd,
		signal: options.signal,
	});
	await cp(await installDependencies(options), join(cwd, 'node_modules'), { recursive: true });
}
