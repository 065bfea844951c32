import type { N8n } from '../sandbox/n8n';
import type { CredentialData } from '../sandbox/stand-ins';

export interface Context {
	n8n: N8n;
	/** The store under test, by credential type. The PIM is always a stand-in, since checks edit it. */
	credentials: CredentialData;
	/** Lower-case letters and digits, new for each run. What a check creates carries it in its name. */
	tag: string;
	progress(message: string): void;
}

export interface Result {
	name: string;
	outcome: 'passed' | 'failed' | 'skipped';
	/** What was seen, or why it failed or was skipped. */
	detail?: string;
}

/** Checks that build on each other. It goes on after a failure where it can, and clears up after itself. */
export type Suite = (context: Context) => AsyncIterable<Result>;

/** Runs one check, which throws to fail and may return what it saw. */
export async function check(name: string, work: () => Promise<string | void>): Promise<Result> {
	try {
		return { name, outcome: 'passed', detail: (await work()) ?? undefined };
	} catch (error) {
		return {
			name,
			outcome: 'failed',
			detail: error instanceof Error ? error.message : String(error),
		};
	}
}

export const skip = (name: string, why: string): Result => ({
	name,
	outcome: 'skipped',
	detail: why,
});
