import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** What every long step accepts. */
export interface StepOptions {
	progress?: (message: string) => void;
	signal?: AbortSignal;
}

export interface CommandOptions extends StepOptions {
	cwd: string;
	env?: NodeJS.ProcessEnv;
}

export const lastLines = (text: string, count = 40): string =>
	text.trimEnd().split('\n').slice(-count).join('\n');

/** Runs a program to its end and gives its standard output. A failure quotes what it printed. */
export async function runCommand(
	command: string,
	args: string[],
	{ cwd, env, signal }: CommandOptions,
): Promise<string> {
	signal?.throwIfAborted();
	// In a process group of its own, so that an abort also reaches the compilers that npm starts.
	const child = spawn(command, args, {
		cwd,
		env,
		detached: true,
		stdio: ['ignore', 'pipe', 'pipe'],
	});
	let stdout = '';
	let output = '';
	child.stdout.setEncoding('utf8').on('data', (text: string) => {
		stdout += text;
		output += text;
	});
	child.stderr.setEncoding('utf8').on('data', (text: string) => (output += text));

	const kill = (): void => {
		if (child.pid && child.exitCode === null) process.kill(-child.pid, 'SIGKILL');
	};
	signal?.addEventListener('abort', kill);
	const [code] = await once(child, 'close').finally(() =>
		signal?.removeEventListener('abort', kill),
	);
	signal?.throwIfAborted();
	if (code !== 0)
		throw new Error(`"${command} ${args.join(' ')}" did not succeed:\n${lastLines(output)}`);
	return stdout;
}

export const npm = (args: string[], options: CommandOptions): Promise<string> =>
	runCommand('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], options);
