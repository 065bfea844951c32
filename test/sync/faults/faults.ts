import { json } from '../../../sandbox/kit/server';
import type { Interceptor } from '../../../sandbox/kit/server';
import { isWrite } from '../sync.support';
import type { World } from './world';

const page = (status: number) => ({
	status,
	headers: { 'content-type': 'text/html' },
	body: '<!doctype html><html><body><h1>Back soon</h1></body></html>',
});

const afterApplying =
	(outcome: ReturnType<Interceptor>): Interceptor =>
	async (_request, proceed) => {
		await proceed();
		return outcome;
	};

export const FAULTS = {
	'429': () => ({ status: 429, headers: { 'retry-after': '0' } }),
	'500': () => json(500, { message: 'Internal Error.' }),
	'500 after the work': afterApplying(json(500, { message: 'Internal Error.' })),
	'502': () => page(502),
	'504 after the work': afterApplying(page(504)),
	'maintenance page': () => page(503),
	'maintenance page with status 200': () => page(200),
	'cut connection': () => 'cut',
	'lost reply': afterApplying('cut'),
	'cut body': async (_request, proceed) => {
		const outcome = await proceed();
		return typeof outcome === 'object' ? { ...outcome, cutBody: true } : outcome;
	},
	// As Magento reports one (magento2 issue 31365). The other two answer 500.
	deadlock: ({ method, path }) =>
		method !== 'GET' && path.startsWith('/rest/')
			? json(400, { message: 'Database deadlock found when trying to get lock' })
			: json(500, { message: 'Internal Error.' }),
} satisfies Record<string, Interceptor>;

export type Fault = keyof typeof FAULTS;

/** Park and Miller's generator, from 0 up to 1. */
export function randomFrom(seed: number) {
	let state = (Math.imul(seed, 0x9e3779b1) >>> 1) % 2147483646 || 1;
	return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

export const pickWith = <T>(random: () => number, choices: T[]) =>
	choices[Math.floor(random() * choices.length)];

/** Spoils a share of the requests to these servers, until it is stopped. */
export function spoil(servers: any[], faults: Fault[], share: number, random: () => number) {
	const log: string[] = [];
	const removers = servers.map((server) =>
		server.intercept((request, proceed) => {
			if (random() >= share) return proceed();
			const fault = pickWith(random, faults);
			log.push(`${fault}: ${request.method} ${request.path}`);
			return (FAULTS[fault] as Interceptor)(request, proceed);
		}),
	);
	return { log, stop: () => removers.forEach((remove) => remove()) };
}

/** The write is carried out, but the run hears no more and saves no state. */
export async function killAtWrite(world: World, mode: string, count: number) {
	const kill = new AbortController();
	let writes = 0;
	const remove = world.shop.intercept(async (request, proceed) => {
		if (kill.signal.aborted) return 'cut';
		if (!isWrite(request) || ++writes < count) return proceed();
		kill.abort();
		await proceed();
		return 'cut';
	});
	await world.sync(mode, { signal: kill.signal, staticData: structuredClone(world.staticData) });
	remove();
	return kill.signal.aborted;
}
