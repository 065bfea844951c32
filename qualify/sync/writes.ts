import { join } from 'node:path';

import type { N8n } from '../../sandbox/n8n';

/** The settings with which n8n prints its writes. */
export const WRITE_TAP = {
	NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, 'write-tap.js'))}`,
};

const SENT = /^sent: (\d+) (\S+) (\S+) (\S+)$/gm;
/** Logging in and Magento's price lookups are POST requests that change nothing. */
const HARMLESS = /(\/oauth2-token|-information)$/;

/** Gives a function that lists the writes which n8n has sent from now on, to any server but the PIM. */
export function watchWrites(n8n: N8n, pimUrl: string): () => string[] {
	const since = Date.now();
	const pimHost = new URL(pimUrl).host;
	return () =>
		[...n8n.log().matchAll(SENT)]
			.filter(
				([, time, , host, path]) =>
					Number(time) >= since && host !== pimHost && !HARMLESS.test(path),
			)
			.map(([, , method, , path]) => `${method} ${path}`);
}
