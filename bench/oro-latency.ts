import { json } from '../sandbox/kit/server';
import type { OroStandIn } from '../sandbox/oro';
import { delay, replyOf } from './latency';
import type { Cost } from './latency';

/** Seen on Oro 6.1.11. A list of 100 takes 100 ms with SKUs only, and 480 ms with their texts. */
const ORO_MS = {
	smallest: 100,
	listedRecord: 3.8,
	create: 670,
	price: 360,
	batchProduct: 90,
	batchPrice: 32,
};

interface Operation {
	data: { id: string; attributes: { status: string } };
}

/** A first load makes no single write but these two. Queueing a batch counts as the smallest call. */
const oroCost: Cost = ({ method, path, query }, outcome) => {
	if (method === 'POST' && path.endsWith('/api/products')) return ORO_MS.create;
	if (method === 'POST' && path.endsWith('/api/productprices')) return ORO_MS.price;
	const isList = method === 'GET' && query.get('fields[products]') !== 'sku';
	const data = isList && replyOf<{ data: unknown }>(outcome)?.data;
	return ORO_MS.smallest + (Array.isArray(data) ? data.length * ORO_MS.listedRecord : 0);
};

/** Adds one queue consumer: a batch shows as running until it would have worked through it. */
export function delayOro(store: OroStandIn, workers: number): void {
	const dueAt = new Map<string, number>();
	let freeAt = 0;
	store.intercept(async ({ method, path, body }, proceed) => {
		const outcome = await proceed();
		if (typeof outcome !== 'object') return outcome;
		if (method === 'PATCH' && outcome.status === 202) {
			const { data }: Operation = JSON.parse(String(outcome.body));
			const itemMs = path.endsWith('/productprices') ? ORO_MS.batchPrice : ORO_MS.batchProduct;
			freeAt = Math.max(freeAt, Date.now()) + JSON.parse(body.toString()).data.length * itemMs;
			dueAt.set(data.id, freeAt);
		}
		const id = /\/asyncoperations\/(\d+)$/.exec(path)?.[1];
		if (!id || (dueAt.get(id) ?? 0) <= Date.now()) return outcome;
		const reply: Operation = JSON.parse(String(outcome.body));
		reply.data.attributes.status = 'running';
		return json(outcome.status, reply, outcome.headers);
	});
	delay(store, oroCost, workers);
}
