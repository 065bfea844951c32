import { once } from 'node:events';
import { constants } from 'node:os';

import { UsageError } from './options';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const USAGE_EXIT_CODE = 2;

export const messageOf = (error: unknown): string =>
	error instanceof Error ? error.message : String(error);

export async function untilAborted(signal: AbortSignal): Promise<void> {
	if (!signal.aborted) await once(signal, 'abort');
}

/**
 * Runs a command whose result is its exit code. Ctrl-C and the like abort the signal instead of
 * ending the process, so that the command can stop what it has started.
 */
export async function runProgram(
	script: string,
	main: (signal: AbortSignal) => Promise<number>,
): Promise<void> {
	const controller = new AbortController();
	for (const name of STOP_SIGNALS)
		process.on(name, () => controller.abort(128 + constants.signals[name]));
	// A reader that has gone away must not end us before n8n is stopped.
	for (const stream of [process.stdout, process.stderr])
		stream.on('error', () => controller.abort(128 + constants.signals.SIGPIPE));

	try {
		process.exitCode = await main(controller.signal);
	} catch (error) {
		if (controller.signal.aborted) {
			process.exitCode = controller.signal.reason;
		} else if (error instanceof UsageError) {
			console.error(`${error.message}\nSee "${script} -- --help".`);
			process.exitCode = USAGE_EXIT_CODE;
		} else {
			console.error(messageOf(error));
			process.exitCode = 1;
		}
	}
}
