import { isApiError } from '../errors';
import type { ConnectorError } from '../errors';
import { shorten } from '../text';
import type { Change, FieldValue, Plan, Warning } from './plan';

export type Outcome = 'created' | 'updated' | 'unchanged';
export type Counts = Record<Outcome | 'failed', number>;

export const STRUCTURE_KINDS = ['category', 'attribute', 'option', 'family'] as const;
export type StructureKind = (typeof STRUCTURE_KINDS)[number];

/** What an entry is about: a product, a part of the structure by its code, or with no member the run. */
export type Subject = Partial<Record<'sku' | StructureKind, string>>;

export type Problem = Subject & Warning & { level: 'failure' | 'warning' };

export type ListedChange = Subject &
	Change & { action: 'create' | 'update' | 'disable' | 'delete' };

export interface Summary extends Counts {
	/** Disabled or deleted because they are gone from the PIM. */
	removed: number;
	warnings: number;
	preview: boolean;
	/** What was read. A run for changes reads `all` when it has no usable state. */
	mode: 'all' | 'changes' | 'input' | 'structure';
	structure: Record<StructureKind, Counts>;
	/** Entries past the limits of the lists. They are counted above all the same. */
	unlisted: { problems: number; changes: number };
}

/** Of failures, and of warnings. With these limits, memory does not grow with the catalog. */
export const LISTED_PROBLEMS_MAX = 10_000;
export const LISTED_CHANGES_MAX = 50_000;
export const LISTED_VALUE_MAX_LENGTH = 500;

const noCounts = (): Counts => ({ created: 0, updated: 0, unchanged: 0, failed: 0 });

const brief = (value: FieldValue): FieldValue =>
	typeof value === 'string' ? shorten(value, LISTED_VALUE_MAX_LENGTH) : value;

export function outcomeOf({ isNew, changes }: Pick<Plan, 'isNew' | 'changes'>): Outcome {
	if (isNew) return 'created';
	return changes.length > 0 ? 'updated' : 'unchanged';
}

export class Report {
	readonly summary: Summary;
	readonly changes: ListedChange[] = [];
	readonly failedSkus = new Set<string>();
	/** Those that failed, and those that lack something which another attempt may bring. */
	readonly retrySkus = new Set<string>();
	private readonly crashedSkus = new Set<string>();
	private readonly listed: Record<Problem['level'], Problem[]> = { failure: [], warning: [] };
	private readonly saidOnce = new Set<string>();

	constructor(
		{ preview, mode }: Pick<Summary, 'preview' | 'mode'>,
		private readonly listsChanges = true,
	) {
		const structure = {
			category: noCounts(),
			attribute: noCounts(),
			option: noCounts(),
			family: noCounts(),
		};
		this.summary = {
			...noCounts(),
			removed: 0,
			warnings: 0,
			preview,
			mode,
			structure,
			unlisted: { problems: 0, changes: 0 },
		};
	}

	/** Failures first. */
	get problems(): Problem[] {
		return this.listed.failure.concat(this.listed.warning);
	}

	/** Counts a product or a part of the structure, and lists its changes. */
	record(subject: Subject, outcome: Outcome, changes: Change[] = []): void {
		this.countsOf(subject)[outcome]++;
		this.listChanges(subject, outcome === 'created' ? 'create' : 'update', changes);
	}

	/** For a product that was already counted as `former`, and was written again or failed after all. */
	amend(sku: string, former: Outcome, result: Change[] | ConnectorError): void {
		if (Array.isArray(result) && result.length === 0) return;
		this.summary[former]--;
		if (Array.isArray(result))
			this.record({ sku }, former === 'created' ? former : 'updated', result);
		else this.fail({ sku }, result);
	}

	removed(sku: string, action: 'disable' | 'delete'): void {
		this.summary.removed++;
		this.listChanges({ sku }, action, [
			action === 'delete'
				? { field: 'sku', from: sku, to: null }
				: { field: 'status', from: 'enabled', to: 'disabled' },
		]);
	}

	fail(subject: Subject, error: ConnectorError): void {
		const { message: cause, remedy } = error;
		this.countsOf(subject).failed++;
		if (subject.sku !== undefined) {
			this.failedSkus.add(subject.sku);
			this.retrySkus.add(subject.sku);
			if (isApiError(error, 'serverFault')) this.crashedSkus.add(subject.sku);
		}
		this.listProblem({ level: 'failure', ...subject, cause, remedy });
	}

	/** For an error that is only a warning. A refusal would come again, but a crash may pass. */
	retryIfPassing(sku: string, error: ConnectorError): void {
		if (isApiError(error, 'serverFault')) this.retrySkus.add(sku);
	}

	/** A link has to wait for a product that the store crashed on, and is then retried with it. */
	retryWithTargets(sku: string, targets: string[]): void {
		if (targets.some((target) => this.crashedSkus.has(target))) this.retrySkus.add(sku);
	}

	/** A warning that is not about one product is given once. */
	warn(subject: Subject, cause: string, remedy: string): void {
		if (subject.sku === undefined) {
			const key = JSON.stringify([subject, cause]);
			if (this.saidOnce.has(key)) return;
			this.saidOnce.add(key);
		}
		this.summary.warnings++;
		this.listProblem({ level: 'warning', ...subject, cause, remedy });
	}

	/** An option's subject names its attribute too. */
	private countsOf(subject: Subject): Counts {
		const kind = STRUCTURE_KINDS.findLast((candidate) => candidate in subject);
		return kind && subject.sku === undefined ? this.summary.structure[kind] : this.summary;
	}

	private listProblem(problem: Problem): void {
		const list = this.listed[problem.level];
		if (list.length < LISTED_PROBLEMS_MAX) list.push(problem);
		else this.summary.unlisted.problems++;
	}

	private listChanges(subject: Subject, action: ListedChange['action'], changes: Change[]): void {
		if (!this.listsChanges) return;
		for (const change of changes) {
			if (this.changes.length >= LISTED_CHANGES_MAX) this.summary.unlisted.changes++;
			else
				this.changes.push({
					action,
					...subject,
					...change,
					from: brief(change.from),
					to: brief(change.to),
				});
		}
	}
}
