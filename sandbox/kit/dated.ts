import type { Handler } from './server';

/** Dates each reply by the stand-in's own clock, where Node would use this machine's. */
export function dated(handler: Handler, now: () => number): Handler {
	return async (request) => {
		const reply = await handler(request);
		return { ...reply, headers: { date: new Date(now()).toUTCString(), ...reply.headers } };
	};
}
