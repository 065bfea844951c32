import { startN8n } from '../n8n';
import type { N8n } from '../n8n';
import type { Workflow } from '../n8n/client';
import { lastLines } from '../n8n/command';
import { exampleNames, exampleWorkflow } from '../n8n/workflows';
import { startStandIns } from '../stand-ins';
import type { CredentialData } from '../stand-ins';
import {
	STAND_IN_FLAGS,
	STAND_IN_HELP,
	choose,
	parseFlags,
	readCredentialsFile,
	standInOptions,
} from './options';
import { messageOf, runProgram, untilAborted } from './program';
import { showProgress } from './progress';
import { describeOutcome, outcomeOf, succeeded, toJsonLine } from './report';
import type { Outcome } from './report';

/** Each has a stand-in, and a workflow in `workflows/akeneo-to-<store>.json`. */
const STORES = ['magento', 'oro'] as const;

const FLAGS = {
	...STAND_IN_FLAGS,
	once: { type: 'boolean' },
	json: { type: 'boolean' },
	store: { type: 'string', default: STORES[0] },
	credentials: { type: 'string' },
} as const;

const HELP = `Usage: npm start -- [options]

Starts the stand-in servers and a real n8n with this package, runs the catalog sync, prints its
summary and the editor's address and login, and stays up until Ctrl-C.

  --once              stop after the sync; the exit code is 1 if the run or any product failed
  --json              end with the summary as one line of JSON
  --store NAME        the store to sync to: ${STORES.join(', ')}
  --credentials FILE  use your own servers: JSON keyed by credential type, as "npm run sandbox"
                      prints it. The sync writes to the store that it names
${STAND_IN_HELP}`;

/** Creates the credentials and every example workflow, and gives the one that syncs to the store. */
async function load(n8n: N8n, store: string, data: CredentialData): Promise<Workflow> {
	const credentials = [];
	for (const [type, fields] of Object.entries(data))
		credentials.push(await n8n.createCredential(type, fields));
	const sync = `akeneo-to-${store}`;
	for (const name of exampleNames()) {
		if (name !== sync) await n8n.createWorkflow(exampleWorkflow(name), credentials);
	}
	return n8n.createWorkflow(exampleWorkflow(sync), credentials);
}

async function stayUp(n8n: N8n, signal: AbortSignal): Promise<void> {
	await Promise.race([untilAborted(signal), n8n.ended]);
	if (!signal.aborted) throw new Error(`n8n has stopped. Its log ends:\n${lastLines(n8n.log())}`);
}

const describeEditor = ({ url, login }: N8n, { id }: Workflow): string => `
Editor:   ${url}/workflow/${id}
Email:    ${login.email}
Password: ${login.password}

Ctrl-C stops everything and discards n8n's data.`;

void runProgram('npm start', async (signal) => {
	const flags = parseFlags(FLAGS);
	if (flags.help) {
		console.log(HELP);
		return 0;
	}
	const store = choose('--store', flags.store, STORES);
	const options = standInOptions(flags);
	const own = flags.credentials === undefined ? {} : readCredentialsFile(flags.credentials);
	const progress = showProgress();

	function print(outcome: Outcome, editor?: string): void {
		console.log(describeOutcome(outcome));
		if (editor) console.log(editor);
		if (flags.json) console.log(toJsonLine(outcome));
	}

	async function launch(): Promise<Outcome> {
		progress.step('Starting the stand-in servers');
		const standIns = await startStandIns(options);
		let n8n: N8n | undefined;
		try {
			for (const type of Object.keys(own))
				console.error(`Using your own ${type} in place of its stand-in`);
			n8n = await startN8n({ progress: progress.step, signal });
			progress.step('Loading the credentials and workflows');
			// Replaced whole, never merged: a real PIM's token must not go to the Event Platform stand-in.
			const workflow = await load(n8n, store, { ...standIns.credentials, ...own });
			progress.step(`Running "${workflow.name}"`);
			const outcome = outcomeOf(workflow, await n8n.run(workflow));
			progress.end();
			if (!flags.once) {
				print(outcome, describeEditor(n8n, workflow));
				await stayUp(n8n, signal);
			}
			return outcome;
		} finally {
			await n8n?.stop();
			await standIns.close();
		}
	}

	const outcome = await launch().catch((error: unknown) => {
		if (flags.once && !signal.aborted) return { error: messageOf(error) };
		throw error;
	});
	if (flags.once) print(outcome);
	return succeeded(outcome) ? 0 : 1;
});
