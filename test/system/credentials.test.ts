import { serve } from '../../sandbox/kit/server';
import { ADDRESS_FIELDS } from '../../sandbox/stand-ins';
import { useN8n } from './support/n8n';
import { loadSync, useStandIns } from './support/stand-ins';

const n8n = useN8n();
const standIns = useStandIns();
const WRONG_SECRET = 'not-the-right-secret';

let website;
let closedUrl;
beforeAll(async () => {
	const page = '<!doctype html><html><body><h1>Welcome</h1></body></html>';
	website = await serve(() => ({
		status: 200,
		headers: { 'content-type': 'text/html' },
		body: page,
	}));
});
afterAll(() => website.close());
beforeEach(async () => {
	const server = await serve(() => 'cut');
	await server.close();
	closedUrl = server.url;
});

describe.each([
	{
		type: 'akeneoConnectionApi',
		secret: 'password',
		remedy: /password/i,
	},
	{
		type: 'magentoIntegrationApi',
		secret: 'consumerSecret',
		remedy: /secret/i,
	},
])('$type', ({ type, secret, remedy }) => {
	const withFields = (fields) => ({ ...standIns.credentials[type], ...fields });
	const pressTest = async (fields) =>
		n8n.testCredential(await n8n.createCredential(type, withFields(fields)));

	test('the test button passes with the right values', async () => {
		expect(await pressTest({})).toMatchObject({ status: 'OK' });
	});

	describe.each([
		[`a wrong ${secret}`, () => ({ [secret]: WRONG_SECRET }), remedy],
		['a server that is down', () => ({ [ADDRESS_FIELDS[type]]: closedUrl }), /URL|address/],
		['a reply that is HTML', () => ({ [ADDRESS_FIELDS[type]]: website.url }), /URL|address/],
	])('%s', (_, fields, advice) => {
		test('fails the test button', async () => {
			expect(await pressTest(fields())).toMatchObject({ status: 'Error' });
		});

		test('stops the sync with one error that names the credential and the remedy', async () => {
			const sync = await loadSync(n8n, { ...standIns.credentials, [type]: withFields(fields()) });

			const { summary, problems, error } = await sync();

			expect({ summary, problems }).toEqual({ summary: undefined, problems: [] });
			const shown = `${error.message}\n${error.description}`;
			expect(error.message).toContain(`credential "${type}"`);
			expect(shown).toMatch(advice);
			expect(shown).not.toContain('<html');
			expect(JSON.stringify(error) + n8n.log()).not.toContain(withFields(fields())[secret]);
		});
	});
});
