import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';

import { lastLines } from './command';

const START_TIMEOUT_MS = 300_000;
const STOP_TIMEOUT_MS = 10_000;
const LOG_CHARACTERS_MAX = 4_000_000;

export interface N8nProcess {
	/** The latest of what it has printed. */
	log(): string;
	/** Settles when it has ended, for whatever reason. */
	ended: Promise<void>;
	waitUntilReady(url: string, signal?: AbortSignal): Promise<void>;
	stop(): Promise<void>;
	/** Ends it with SIGKILL, as a crash would. */
	kill(): Promise<void>;
}

async function isReady(url: string): Promise<boolean> {
	try {
		const response = await fetch(`${url}/healthz/readiness`, { signal: AbortSignal.timeout(2000) });
		await response.body?.cancel();
		return response.ok;
	} catch {
		return false;
	}
}

export function spawnN8n(
	args: string[],
	options: { cwd: string; env: NodeJS.ProcessEnv },
): N8nProcess {
	const child = spawn(process.execPath, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
	let log = '';
	const record = (text: string): void => {
		log += text;
		if (log.length > LOG_CHARACTERS_MAX) log = log.slice(-LOG_CHARACTERS_MAX / 2);
	};
	for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', record);
	child.on('error', (error) => record(error.message));
	const ended = new Promise<void>((resolve) => child.once('close', () => resolve()));

	return {
		log: () => log,
		ended,
		async waitUntilReady(url, signal) {
			const deadline = Date.now() + START_TIMEOUT_MS;
			while (!(await isReady(url))) {
				await sleep(200, undefined, { signal });
				if (child.exitCode !== null || child.signalCode || Date.now() > deadline) {
					throw new Error(`n8n did not start. Its log ends:\n${lastLines(log)}`);
				}
			}
		},
		async stop() {
			child.kill('SIGTERM');
			const timer = setTimeout(() => child.kill('SIGKILL'), STOP_TIMEOUT_MS);
			await ended;
			clearTimeout(timer);
		},
		async kill() {
			child.kill('SIGKILL');
			await ended;
		},
	};
}
