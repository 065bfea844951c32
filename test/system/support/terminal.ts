import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { CHECKOUT } from '../../../sandbox/n8n/package';

const cleanUps: Array<() => void> = [];
afterEach(() =>
	cleanUps
		.splice(0)
		.reverse()
		.forEach((cleanUp) => cleanUp()),
);

/** A folder outside the checkout, removed after the test. */
export function scratchFolder() {
	const folder = mkdtempSync(join(tmpdir(), 'pim-commerce-test-'));
	cleanUps.push(() => rmSync(folder, { recursive: true, force: true }));
	return folder;
}

/** Types `npm run <script> -- <args>` in `cwd`. As in a terminal, it gets its own process group. */
export function npmRun(script: string, args: string[] = [], cwd = CHECKOUT) {
	const temporary = scratchFolder();
	const child = spawn('npm', ['--prefix', CHECKOUT, 'run', '--silent', script, '--', ...args], {
		cwd,
		detached: true,
		env: { ...process.env, TMPDIR: temporary },
	});
	const group = child.pid!;
	const printed = { stdout: '', stderr: '' };
	child.stdout.setEncoding('utf8').on('data', (text) => (printed.stdout += text));
	child.stderr.setEncoding('utf8').on('data', (text) => (printed.stderr += text));

	const processes = () =>
		execFileSync('ps', ['-A', '-o', 'pgid=,stat=,args='], { encoding: 'utf8' })
			.split('\n')
			.filter((line) => new RegExp(`^ *${group} +[^Z ]`).test(line));
	cleanUps.push(() => processes().length > 0 && process.kill(-group, 'SIGKILL'));

	const ended = once(child, 'close').then(([code]) => ({ code, ...printed }));
	return {
		ended,
		processes,
		/** The data folders of n8n that are still there. */
		dataFolders: () => readdirSync(temporary).filter((name) => name.startsWith('pim-commerce')),
		type: (text: string) => child.stdin.write(text),
		pressCtrlC: () => process.kill(-group, 'SIGINT'),
		/** Signals npm alone, as a process manager does. */
		terminate: () => child.kill('SIGTERM'),
		async waitFor(pattern: RegExp, stream: 'stdout' | 'stderr' = 'stdout') {
			while (!pattern.test(printed[stream])) {
				const end = await Promise.race([once(child[stream], 'data').then(() => undefined), ended]);
				if (end)
					throw new Error(`It ended without printing ${pattern}:\n${end.stdout}${end.stderr}`);
			}
			return printed[stream];
		},
	};
}

export const lastLineAsJson = (text: string) => JSON.parse(text.trimEnd().split('\n').pop()!);
