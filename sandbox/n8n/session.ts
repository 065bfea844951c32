import { randomBytes } from 'node:crypto';

export interface Login {
	email: string;
	password: string;
}

/** Calls a route under `/rest`, as the editor does, and gives the reply's `data`. */
export type Rest = <Data = unknown>(method: string, path: string, body?: unknown) => Promise<Data>;

/** Sets up the owner of a new n8n, and stays signed in. */
export async function openSession(
	url: string,
	signal?: AbortSignal,
): Promise<{ login: Login; rest: Rest }> {
	// n8n demands a capital and a digit.
	const login = {
		email: 'owner@example.com',
		password: `Sandbox1-${randomBytes(6).toString('hex')}`,
	};
	let cookie = '';

	const rest: Rest = async (method, path, body) => {
		const response = await fetch(`${url}/rest${path}`, {
			method,
			// A kept connection is dropped by n8n, unnoticed, while a stand-in keeps this process busy.
			headers: {
				'content-type': 'application/json',
				'browser-id': 'sandbox',
				cookie,
				connection: 'close',
			},
			body: JSON.stringify(body),
			signal: signal && AbortSignal.any([signal]),
		});
		const text = await response.text();
		if (!response.ok)
			throw new Error(`n8n answered ${method} ${path} with ${response.status}: ${text}`);
		cookie = response.headers.getSetCookie()[0]?.split(';')[0] ?? cookie;
		return JSON.parse(text).data;
	};

	await rest('POST', '/owner/setup', { ...login, firstName: 'Sandbox', lastName: 'Owner' });
	return { login, rest };
}
