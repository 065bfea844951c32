import { createInterface } from 'node:readline';

import { UsageError } from '../sandbox/cli/options';
import { ADDRESS_FIELDS } from '../sandbox/stand-ins';
import { STORE_CREDENTIALS } from './options';
import type { Options } from './options';

/** Without a login, which an address may carry. */
const shown = (address: unknown): string => String(address).replace(/^(\s*\w+:\/\/)?.*@/, '$1');

async function readLine(signal: AbortSignal): Promise<string> {
	for await (const line of createInterface({ input: process.stdin, signal })) return line;
	signal.throwIfAborted();
	return '';
}

/** Warns of what will happen to the user's own stores, and throws unless they agree. */
export async function askConsent({ own, yes }: Options, signal: AbortSignal): Promise<void> {
	const addresses = Object.values(STORE_CREDENTIALS).flatMap((type) => {
		const data = own[type] as Record<string, unknown> | undefined;
		return data ? shown(data[ADDRESS_FIELDS[type]]) : [];
	});
	if (addresses.length === 0) return;
	console.error(`WARNING: this writes and deletes in ${addresses.join(' and ')}.
It creates products, attributes, categories, customers and orders, and some of them stay.
Use a staging store that you can restore, never a live one.`);
	if (yes) return;
	process.stderr.write('Type "yes" to go on: ');
	const answer = await readLine(signal).finally(() => process.stdin.destroy());
	if (!/^"?y(es)?"?$/i.test(answer.trim()))
		throw new UsageError('\nNothing was written. Type "yes", or pass --yes.');
}
