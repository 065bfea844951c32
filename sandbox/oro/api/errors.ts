export interface Fault {
	status: number;
	title: string;
	detail?: string;
	source?: { pointer?: string; parameter?: string };
}

/** Ends a request with an error document. */
export class Refusal extends Error {
	constructor(readonly faults: Fault[]) {
		super(faults.map((fault) => fault.detail ?? fault.title).join(' '));
	}

	get status(): number {
		const statuses = new Set(this.faults.map((fault) => fault.status));
		if (statuses.size === 1) return this.faults[0].status;
		return statuses.has(409) ? 409 : 400;
	}
}

export function refusal(
	status: number,
	title: string,
	detail?: string,
	source?: Fault['source'],
): Refusal {
	return new Refusal([{ status, title, detail, source }]);
}

/** A 400 titled, as Oro does, after the constraint that failed. */
export function violation(constraint: string, detail: string, pointer?: string): Fault {
	const source = pointer ? { pointer } : undefined;
	return { status: 400, title: `${constraint} constraint`, detail, source };
}

export function notFound(
	detail = 'An entity with the requested identifier does not exist.',
): Refusal {
	return refusal(404, 'not found http exception', detail);
}

export function accessDenied(detail: string): Refusal {
	return refusal(403, 'access denied exception', detail);
}

export function throwAny(faults: Fault[]): void {
	if (faults.length) throw new Refusal(faults);
}

/** Runs a step, and adds its refusal to the list so that later steps can add theirs. */
export function collect<T>(
	faults: Fault[],
	step: () => T,
	source?: Fault['source'],
): T | undefined {
	try {
		return step();
	} catch (error) {
		if (!(error instanceof Refusal)) throw error;
		faults.push(...error.faults.map((fault) => ({ ...fault, source: fault.source ?? source })));
		return undefined;
	}
}
