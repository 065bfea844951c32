import { startAkeneo } from '../../sandbox/akeneo';

export async function readReply(response) {
	const bytes = Buffer.from(await response.arrayBuffer());
	const text = bytes.toString();
	const isJson = response.headers.get('content-type') === 'application/json';
	return {
		status: response.status,
		headers: response.headers,
		bytes,
		text,
		body: isJson ? JSON.parse(text) : undefined,
	};
}

export async function requestToken({ pimUrl, clientId, clientSecret }, fields) {
	const headers = {
		authorization: `Basic ${btoa(`${clientId}:${clientSecret}`)}`,
		'content-type': 'application/json',
	};
	return readReply(
		await fetch(`${pimUrl}/api/oauth/v1/token`, {
			method: 'POST',
			headers,
			body: JSON.stringify(fields),
		}),
	);
}

export const logIn = (credentials) =>
	requestToken(credentials, {
		grant_type: 'password',
		username: credentials.username,
		password: credentials.password,
	});

/** A bare HTTP client, so that these tests owe nothing to lib/. */
export function clientOf(pimUrl, token) {
	async function send(method, path, body?, headers = {}) {
		const isForm = body instanceof FormData;
		const response = await fetch(path.startsWith('http') ? path : `${pimUrl}/api/rest/v1${path}`, {
			method,
			headers: {
				authorization: `Bearer ${token}`,
				...(!isForm && { 'content-type': 'application/json' }),
				...headers,
			},
			body: isForm || typeof body === 'string' ? body : JSON.stringify(body),
		});
		return readReply(response);
	}
	const get = (path, query?) => send('GET', query ? `${path}?${new URLSearchParams(query)}` : path);

	async function all(path, query = {}) {
		let page = await get(path, { limit: 100, ...query });
		if (page.status !== 200) throw new Error(page.text);
		const items = page.body._embedded.items;
		while (page.body._links.next) {
			page = await get(page.body._links.next.href);
			items.push(...page.body._embedded.items);
		}
		return items;
	}

	async function find(path, search, query = {}) {
		const items = await all(path, { search: JSON.stringify(search), ...query });
		return items.map((item) => item.identifier ?? item.code ?? item.uuid);
	}

	function bulk(path, lines) {
		const body = lines.map((line) => (typeof line === 'string' ? line : JSON.stringify(line)));
		return send('PATCH', path, body.join('\n'), {
			'content-type': 'application/vnd.akeneo.collection+json',
		});
	}

	return { send, get, all, find, bulk, patch: (path, body) => send('PATCH', path, body) };
}

export async function startWithClient(options = {}) {
	const pim = await startAkeneo(options);
	const { body } = await logIn(pim.credentials);
	return { pim, api: clientOf(pim.credentials.pimUrl, body.access_token) };
}

export const value = (data, locale = null, scope = null) => [{ locale, scope, data }];
export const is = (operator, wanted?, context = {}) => [{ operator, value: wanted, ...context }];

export function formWith(filename, content, parts = {}) {
	const form = new FormData();
	for (const [name, part] of Object.entries(parts)) form.set(name, JSON.stringify(part));
	form.set('file', new Blob([content]), filename);
	return form;
}
