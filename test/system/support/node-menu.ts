import type { N8n } from '../../../sandbox/n8n';
import { PACKAGE_NAME } from '../../../sandbox/n8n/package';

/** One of our nodes as the editor's menu has it. Only that list has the AI tools, and it is outside /rest. */
export async function inNodeMenu({ url, login }: N8n, type: string) {
	const signedIn = await fetch(`${url}/rest/login`, {
		method: 'POST',
		headers: { 'content-type': 'application/json' },
		body: JSON.stringify({ emailOrLdapLoginId: login.email, password: login.password }),
	});
	const headers = { cookie: signedIn.headers.getSetCookie()[0].split(';')[0] };
	const menu = (await (await fetch(`${url}/types/nodes.json`, { headers })).json()) as any[];
	return menu.find(({ name }) => name === `${PACKAGE_NAME}.${type}`);
}
