// Usage: node scripts/run.mjs <bin> [arguments]
// Installs the dependencies if they are missing or stale, then runs one of their programs under
// the Node 24 that comes with them. This file runs before any of that exists, on the system's Node.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { setInterval } from 'node:timers';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
const modules = join(root, 'node_modules');
const node = join(modules, 'node', 'bin', 'node');
/** Holds the installer's process id. One that outlives its process marks an unfinished install. */
const installMarker = join(modules, '.installing');

function fail(message) {
	console.error(message);
	process.exit(1);
}

function readJson(...path) {
	try {
		return JSON.parse(readFileSync(join(...path), 'utf8'));
	} catch {
		return undefined;
	}
}

function hasAllPackages() {
	const { dependencies, devDependencies } = readJson(root, 'package.json');
	const locked = Object.entries(readJson(root, 'package-lock.json')?.packages ?? {});
	const versionAt = (path) => readJson(root, path, 'package.json')?.version;
	return (
		Object.keys({ ...dependencies, ...devDependencies }).every((name) =>
			versionAt(`node_modules/${name}`),
		) &&
		locked.every(
			([path, { version, optional }]) => !path || optional || versionAt(path) === version,
		)
	);
}

function isRunning(pid) {
	try {
		return process.kill(pid, 0);
	} catch {
		return false;
	}
}

async function claimInstall() {
	mkdirSync(modules, { recursive: true });
	for (let waited = false; ; waited = true) {
		try {
			writeFileSync(installMarker, String(process.pid), { flag: 'wx' });
			return { interrupted: false };
		} catch (error) {
			if (error.code !== 'EEXIST') throw error;
		}
		await sleep(500);
		const owner = readJson(installMarker);
		if (owner && owner !== process.pid && isRunning(owner)) {
			if (!waited) console.error(`Waiting for process ${owner} to install the dependencies`);
		} else if (existsSync(installMarker)) {
			writeFileSync(installMarker, String(process.pid));
			return { interrupted: true };
		}
	}
}

function npm(...args) {
	const { status } = spawnSync('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], {
		cwd: root,
		stdio: ['ignore', process.stderr, process.stderr],
	});
	if (status !== 0)
		fail(`"npm ${args.join(' ')}" did not succeed. Fix the cause above and run this again.`);
}

async function install() {
	const { interrupted } = await claimInstall();
	if (interrupted || !hasAllPackages()) {
		console.error('Installing the dependencies (about a minute)');
		// Scripts stay off: isolated-vm would be compiled for the system's Node, which may be too old.
		const flags = ['--ignore-scripts', '--include=dev'];
		if (interrupted) npm('ci', ...flags);
		else npm('install', '--no-save', ...flags);
	}
	if (!existsSync(node)) {
		console.error('Installing Node 24');
		npm('rebuild', 'node', '--ignore-scripts=false');
	}
	rmSync(installMarker, { force: true });
}

function run(bin, args) {
	const bins = join(modules, '.bin');
	if (!existsSync(join(bins, bin))) fail(`No dependency has a program named "${bin}".`);
	// tsx's own launcher kills a program that is slow to react to a signal, before it can tidy up.
	const entry = bin === 'tsx' ? ['--import', import.meta.resolve('tsx')] : [join(bins, bin)];
	const PATH = [dirname(node), bins, process.env.PATH].join(delimiter);
	const child = spawn(node, [...entry, ...args], {
		stdio: 'inherit',
		env: { ...process.env, PATH },
	});

	for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
		process.on(signal, () => child.kill(signal));
	child.on('error', (error) => fail(`Could not start ${bin}: ${error.message}`));
	child.on('exit', (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
	// npm passes a signal only to the shell that it runs us in, and some shells die without passing it on.
	if (process.env.npm_lifecycle_event)
		setInterval(() => process.ppid === parent || child.kill('SIGTERM'), 250);
}

const parent = process.ppid;
const [bin, ...args] = process.argv.slice(2);
if (!bin) fail('Usage: node scripts/run.mjs <bin> [arguments]');
if (existsSync(installMarker) || !existsSync(node) || !hasAllPackages()) await install();
run(bin, args);
