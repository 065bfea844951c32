import { randomBytes } from 'node:crypto';

import { messageOf, runProgram } from '../sandbox/cli/program';
import { showProgress } from '../sandbox/cli/progress';
import { startN8n } from '../sandbox/n8n';
import type { N8n } from '../sandbox/n8n';
import { startStandIns } from '../sandbox/stand-ins';
import type { Context, Result, Suite } from './check';
import { askConsent } from './consent';
import { HELP, readOptions } from './options';
import { describeEntry, totalsOf, withoutSecrets } from './report';
import type { Entry } from './report';
import { suiteOf } from './suites';
import { WRITE_TAP } from './sync/writes';

/** It starts with a letter, so that it can start a code. */
const newTag = (): string => `q${randomBytes(3).toString('hex')}`;

/** A suite that breaks off counts as one more failure, and the next still runs. */
async function* resultsOf(suite: Suite, context: Context): AsyncIterable<Result> {
	try {
		yield* suite(context);
	} catch (error) {
		yield { name: 'runs to its end', outcome: 'failed', detail: messageOf(error) };
	}
}

void runProgram('npm run qualify', async (signal) => {
	const options = readOptions();
	if (!options) {
		console.log(HELP);
		return 0;
	}
	await askConsent(options, signal);

	const progress = showProgress();
	const entries: Entry[] = [];
	const standIns = await startStandIns({ magentoVersion: options.standIns.magentoVersion });
	const credentials = { ...standIns.credentials, ...options.own };
	let n8n: N8n | undefined;
	try {
		n8n = await startN8n({ env: WRITE_TAP, progress: progress.step, signal });
		for (const store of options.stores) {
			for (const suite of options.suites) {
				const context = { n8n, credentials, tag: newTag(), progress: progress.step };
				progress.step(`Running ${store} ${suite}; what it creates is tagged ${context.tag}`);
				for await (const result of resultsOf(suiteOf(suite, store, options), context)) {
					signal.throwIfAborted();
					const detail = result.detail && withoutSecrets(result.detail, credentials);
					const entry = { store, suite, ...result, detail };
					entries.push(entry);
					console.log(describeEntry(entry));
				}
			}
		}
	} finally {
		progress.end();
		await n8n?.stop();
		await standIns.close();
	}

	const totals = totalsOf(entries);
	console.log(`${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`);
	if (options.json) console.log(JSON.stringify({ ...totals, results: entries }));
	return totals.failed > 0 ? 1 : 0;
});
