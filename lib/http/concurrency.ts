import pLimit from 'p-limit';

const gates = new Map<string, { limit: pLimit.Limit; users: number }>();

/** Servers count calls per client, so all executions in this process share one limit per key. */
export async function withinLimit<T>(
	key: string,
	width: number,
	task: () => Promise<T>,
): Promise<T> {
	const gateKey = `${width} ${key}`;
	const gate = gates.get(gateKey) ?? { limit: pLimit(width), users: 0 };
	gates.set(gateKey, gate);
	gate.users++;
	try {
		return await gate.limit(task);
	} finally {
		if (--gate.users === 0) gates.delete(gateKey);
	}
}
