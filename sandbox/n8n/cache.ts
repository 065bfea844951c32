import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rename, rm, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

import type { StepOptions } from './command';

/** Process ids are reused, so a draft older than this is not waited for. */
const LONGEST_BUILD_MS = 20 * 60_000;
const DRAFT_NAME = /^(?<entry>.+)\.draft-(?<pid>\d+)-\w+$/;

/** The place of a cache entry, which changes with any of the inputs. */
export function cachePath(name: string, inputs: Array<string | Buffer>): string {
	const hash = createHash('sha256');
	for (const input of inputs) hash.update(input).update('\0');
	const home = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
	return join(home, 'n8n-nodes-pim-commerce', `${name}-${hash.digest('hex').slice(0, 16)}`);
}

function isRunning(pid: number): boolean {
	try {
		return process.kill(pid, 0);
	} catch {
		return false;
	}
}

/** Removes the drafts of dead processes, and names the process that is building this entry. */
async function findBuilder(path: string): Promise<number | undefined> {
	for (const name of await readdir(dirname(path))) {
		const groups = DRAFT_NAME.exec(name)?.groups;
		if (!groups) continue;
		const draft = join(dirname(path), name);
		const pid = Number(groups.pid);
		if (!isRunning(pid)) await rm(draft, { recursive: true, force: true, maxRetries: 3 });
		else if (groups.entry === basename(path)) {
			const stats = await stat(draft).catch(() => undefined);
			if (stats && Date.now() - stats.mtimeMs < LONGEST_BUILD_MS) return pid;
		}
	}
	return undefined;
}

/**
 * Makes the folder at `path` unless it is there. It is built as a draft and then renamed, so a
 * folder that exists is complete, whoever else builds it and wherever a build was cut short.
 */
export async function buildOnce(
	path: string,
	build: (draft: string) => Promise<void>,
	{ progress, signal }: StepOptions = {},
): Promise<string> {
	if (existsSync(path)) return path;
	await mkdir(dirname(path), { recursive: true });
	const builder = await findBuilder(path);
	if (builder) progress?.(`Waiting for process ${builder} to finish ${path}`);
	while (await findBuilder(path)) await sleep(250, undefined, { signal });
	if (existsSync(path)) return path;

	const draft = await mkdtemp(`${path}.draft-${process.pid}-`);
	try {
		await build(draft);
		await rename(draft, path).catch((error: unknown) => {
			if (!existsSync(path)) throw error;
		});
	} finally {
		await rm(draft, { recursive: true, force: true, maxRetries: 3 });
	}
	return path;
}
