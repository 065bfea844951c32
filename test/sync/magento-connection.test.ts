import { json } from '../../sandbox/kit/server';
import { useSync } from './sync.support';

const world = useSync('magento');
const { sync } = world;

describe('the Akeneo login', () => {
	const grants = () =>
		world.pim.requests
			.filter(({ path }: any) => path.endsWith('/token'))
			.map(({ body }: any) => JSON.parse(body).grant_type);

	test('is refreshed when the token expires, and repeated when the refresh token is refused', async () => {
		await sync();
		world.pim.expireAccessTokens();
		await sync();
		world.pim.expireAccessTokens();
		world.pim.revokeRefreshTokens();
		expect((await sync()).summary.failed).toBe(0);
		expect(grants()).toEqual(['password', 'refresh_token', 'refresh_token', 'password']);
	});
});

describe('one clear error names the credential and the remedy for', () => {
	test.each<[string, () => unknown, RegExp, RegExp]>([
		[
			'a wrong password',
			() => (world.credentials.akeneoConnectionApi.password = 'wrong'),
			/^Akeneo refused the login: No user found.*"My akeneoConnectionApi"/,
			/'Password'/,
		],
		[
			'a wrong signature',
			() => (world.credentials.magentoIntegrationApi.consumerSecret = 'wrong'),
			/signature is invalid.*"My magentoIntegrationApi"/,
			/'Consumer Secret'/,
		],
		[
			'a server that is down',
			() => world.pim.close(),
			/connection was refused.*"My akeneoConnectionApi"/,
			/server is running/,
		],
		[
			'a reply that is HTML',
			() => world.shop.intercept(() => ({ status: 200, body: '<html></html>' })),
			/HTML page.*"My magentoIntegrationApi"/,
			/'Store URL'/,
		],
		[
			'JSON from another application',
			() => world.shop.intercept(() => json(200, { hello: 1 })),
			/did not answer as its API does.*"My magentoIntegrationApi"/,
			/'Store URL'/,
		],
	])('%s', async (_, breakIt, message, description) => {
		await breakIt();
		const { error } = await sync();
		expect(error.message).toMatch(message);
		expect(error.description).toMatch(description);
	});
});
