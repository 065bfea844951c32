import { setTimeout as sleep } from 'node:timers/promises';
import type { Interceptor, StandInReply } from '../../kit/server';
import type { Clock } from '../core/clock';

const CONCURRENT_CALLS_MAX = 4;
const OPTION_WRITES_PER_SECOND = 3;

/** Akeneo does not document this body, so a client must not count on JSON. */
const TOO_MANY: StandInReply = {
	status: 429,
	headers: { 'retry-after': '1', 'content-type': 'text/plain' },
	body: 'Too Many Requests',
};

/** Each call is held for `holdMs`, since calls that are answered at once never overlap. */
export function concurrencyLimit(holdMs: number): Interceptor {
	let open = 0;
	return async (_request, proceed) => {
		if (open >= CONCURRENT_CALLS_MAX) return TOO_MANY;
		open++;
		try {
			await sleep(holdMs);
			return await proceed();
		} finally {
			open--;
		}
	};
}

export function optionWriteLimit(clock: Clock): Interceptor {
	let recent: number[] = [];
	return ({ method, path }, proceed) => {
		if (method === 'GET' || !/\/v1\/attributes\/[^/]+\/options/.test(path)) return proceed();
		recent = recent.filter((time) => time > clock.now() - 1000);
		if (recent.length >= OPTION_WRITES_PER_SECOND) return TOO_MANY;
		recent.push(clock.now());
		return proceed();
	};
}
