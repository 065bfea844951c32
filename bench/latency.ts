import { setTimeout as sleep } from 'node:timers/promises';

import pLimit from 'p-limit';

import type { Outcome, StandInRequest, StandInServer } from '../sandbox/kit/server';
import { PAGE_SIZE } from './catalog';

/** The milliseconds for which a request occupies one of the server's workers. */
export type Cost = (request: StandInRequest, outcome: Outcome) => number;

export const WORKERS = 4;

/** Seen on Magento 2.4.4 with indexers on save. A time per item is the slope over the list's size. */
export const MAGENTO_MS = {
	smallest: 48,
	getProduct: 86,
	listedProduct: 5.28,
	listedBySku: 3.27,
	create: 200,
	update: 212,
	createConfigurable: 305,
	createCategory: 215,
	addOption: 61,
	prices: 53,
	priceRow: 0.128,
};

/** Assumed: no Akeneo was timed. A page of 100 comes to 300 ms. */
const AKENEO_MS = { smallest: 50, item: 2.5 };
export const AKENEO_PAGE_MS = AKENEO_MS.smallest + PAGE_SIZE * AKENEO_MS.item;

export const replyOf = <Body>(outcome: Outcome): Body | undefined =>
	typeof outcome === 'object' && outcome.status === 200
		? JSON.parse(String(outcome.body))
		: undefined;

export const akeneoCost: Cost = (_request, outcome) => {
	const items = replyOf<{ _embedded?: { items: unknown[] } }>(outcome)?._embedded?.items ?? [];
	return AKENEO_MS.smallest + items.length * AKENEO_MS.item;
};

/** A read that was not timed costs as much as the smallest call, and such a write as a create. */
export const magentoCost: Cost = ({ method, path, query, body }, outcome) => {
	const route = path.replace(/^.*?\/V1/, '');
	const isOneProduct = /^\/products\/(?!attributes$)[^/]+$/.test(route);
	if (method === 'GET') {
		if (route !== '/products') return isOneProduct ? MAGENTO_MS.getProduct : MAGENTO_MS.smallest;
		const isBySku = [...query].some(
			([key, value]) => /filters.*\[field]$/.test(key) && value === 'sku',
		);
		const items = replyOf<{ items?: unknown[] }>(outcome)?.items?.length ?? 0;
		return (
			MAGENTO_MS.smallest + items * (isBySku ? MAGENTO_MS.listedBySku : MAGENTO_MS.listedProduct)
		);
	}
	const sent = JSON.parse(body.toString() || '{}');
	if (route === '/products/base-prices')
		return MAGENTO_MS.prices + sent.prices.length * MAGENTO_MS.priceRow;
	if (route === '/categories') return MAGENTO_MS.createCategory;
	if (/^\/products\/attributes\/[^/]+\/options$/.test(route)) return MAGENTO_MS.addOption;
	if (sent.product?.type_id === 'configurable') return MAGENTO_MS.createConfigurable;
	return method === 'PUT' ? MAGENTO_MS.update : MAGENTO_MS.create;
};

/**
 * Makes each request wait for a free worker and hold it for its cost. The stand-in's own work is
 * part of that time. Workers do not slow each other down.
 */
export function delay(server: StandInServer, cost: Cost, workers = WORKERS): () => void {
	const onWorker = pLimit(workers);
	return server.intercept((request, proceed) =>
		onWorker(async () => {
			const start = performance.now();
			const outcome = await proceed();
			await sleep(Math.max(0, start + cost(request, outcome) - performance.now()));
			return outcome;
		}),
	);
}
