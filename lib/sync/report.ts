import type { ConnectorError } from '../errors';

export type Outcome = 'created' | 'updated' | 'unchanged';

/** What a problem is about. */
export type Subject = { sku: string } | { category: string };

export type Problem = Subject & { level: 'failure' | 'warning'; cause: string; remedy: string };

export interface Summary extends Record<Outcome, number> {
	failed: number;
	warnings: number;
	categories: Record<Outcome | 'failed', number>;
}

/** Problems past this number are counted but not listed, so that memory stays flat. */
export const LISTED_PROBLEMS_MAX = 10_000;

export class Report {
	readonly summary: Summary = {
		created: 0,
		updated: 0,
		unchanged: 0,
		failed: 0,
		warnings: 0,
		categories: { created: 0, updated: 0, unchanged: 0, failed: 0 },
	};
	private readonly failures: Problem[] = [];
	private readonly warnings: Problem[] = [];

	get problems(): Problem[] {
		return this.failures.concat(this.warnings);
	}

	fail(subject: Subject, { message: cause, remedy }: ConnectorError): void {
		('sku' in subject ? this.summary : this.summary.categories).failed++;
		if (this.failures.length < LISTED_PROBLEMS_MAX)
			this.failures.push({ level: 'failure', ...subject, cause, remedy });
	}

	warn(subject: Subject, cause: string, remedy: string): void {
		this.summary.warnings++;
		if (this.warnings.length < LISTED_PROBLEMS_MAX)
			this.warnings.push({ level: 'warning', ...subject, cause, remedy });
	}
}
