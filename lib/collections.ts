export function isRecord(value: unknown): value is Record<string, unknown> {
	return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function* chunks<T>(members: readonly T[], size: number): Generator<T[]> {
	for (let start = 0; start < members.length; start += size) {
		yield members.slice(start, start + size);
	}
}

export function groupBy<T, Key>(members: Iterable<T>, keyOf: (member: T) => Key): Map<Key, T[]> {
	const groups = new Map<Key, T[]>();
	for (const member of members) {
		const key = keyOf(member);
		const group = groups.get(key);
		if (group) group.push(member);
		else groups.set(key, [member]);
	}
	return groups;
}

export function indexBy<T, Key>(members: Iterable<T>, keyOf: (member: T) => Key): Map<Key, T> {
	const index = new Map<Key, T>();
	for (const member of members) index.set(keyOf(member), member);
	return index;
}

/** Gathers pages into one list, and asks for no page beyond the limit. */
export async function collect<T>(pages: AsyncIterable<T[]>, limit = Infinity): Promise<T[]> {
	const all: T[] = [];
	for await (const page of pages) {
		for (const member of page) if (all.length < limit) all.push(member);
		if (all.length >= limit) break;
	}
	return all;
}

/** Asks for the next member while the consumer works on this one. */
export async function* readAhead<T>(source: AsyncIterable<T>): AsyncGenerator<T> {
	const iterator = source[Symbol.asyncIterator]();
	let next = await iterator.next();
	while (!next.done) {
		const pending = iterator.next();
		// The failure is raised where it is awaited below; until then it must not count as unhandled.
		pending.catch(() => undefined);
		yield next.value;
		next = await pending;
	}
}

/**
 * Works on a few members at a time. After a failure no further member is started, and the failure
 * is raised only when the running ones have ended, so that no write outlives its run.
 */
export async function inParallel<T>(
	members: Iterable<T>,
	width: number,
	work: (member: T) => Promise<void>,
): Promise<void> {
	const queue = [...members].values();
	const failures: unknown[] = [];
	const worker = async (): Promise<void> => {
		for (const member of queue) {
			if (failures.length > 0) return;
			await work(member).catch((error: unknown) => failures.push(error));
		}
	};
	await Promise.all(Array.from({ length: width }, worker));
	if (failures.length > 0) throw failures[0];
}
