import type { Result } from './check';
import type { StoreName, SuiteName } from './options';

export interface Entry extends Result {
	store: StoreName;
	suite: SuiteName;
}

const SECRET_FIELD = /secret|token|password|key/i;
/** Masking a shorter text would garble the lines, and hide nothing worth having. */
const SECRET_LENGTH_MIN = 6;

function secretsIn(value: unknown, isSecret = false): string[] {
	if (typeof value === 'string')
		return isSecret && value.trim().length >= SECRET_LENGTH_MIN ? [value.trim()] : [];
	return Object.entries(value ?? {}).flatMap(([name, part]) =>
		secretsIn(part, SECRET_FIELD.test(name)),
	);
}

/** A store's error may quote what it was sent. */
export const withoutSecrets = (text: string, credentials: object): string =>
	secretsIn(credentials).reduce((rest, secret) => rest.replaceAll(secret, '[secret]'), text);

export function describeEntry({ outcome, store, suite, name, detail }: Entry): string {
	const line = `${(outcome === 'failed' ? 'FAILED' : outcome).padEnd(8)}${store} ${suite}: ${name}`;
	return detail ? `${line} - ${detail.replaceAll('\n', '\n          ')}` : line;
}

export function totalsOf(entries: Entry[]): Record<Result['outcome'], number> {
	const totals = { passed: 0, failed: 0, skipped: 0 };
	for (const { outcome } of entries) totals[outcome]++;
	return totals;
}
