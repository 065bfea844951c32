import { useAction } from '../../support/actions';
import { addProduct } from '../actions/shop.support';
import { connected, TYPE, useOro } from '../login.support';
import { NODE, subscribe, subscriptions, useTriggers } from './hooks.support';

const topics = ['product.created', 'product.updated'];
const topicList = (oro) =>
	useAction(NODE, () => ({ [TYPE]: oro.credentials })).method('loadOptions', 'getTopics');
const explained = (promise) =>
	promise.then(
		() => 'no error',
		({ message, description }) => `${message} ${description}`,
	);

describe('with open topics', () => {
	const oro = useOro();
	const triggerFor = useTriggers(oro);
	beforeEach(() => oro.openWebhookTopics('product'));

	test('the topics come from the server', async () => {
		expect(await topicList(oro)).toContainEqual({ name: 'product created', value: topics[0] });
	});

	test("leftovers are replaced, and unpublishing leaves only others' subscriptions", async () => {
		const trigger = await triggerFor({ topics, options: { verifySsl: false } });
		const foreign = { notificationUrl: `${trigger.url}/other` };
		for (let n = 0; n < 101; n++) subscribe(oro, foreign.notificationUrl, topics[0]);
		subscribe(oro, trigger.url, topics[0], { secret: 'old' });
		subscribe(oro, trigger.url, 'product.deleted');

		await trigger.publish();
		expect(subscriptions(oro).slice(101)).toMatchObject(
			topics.map((topic) => ({ topic, notificationUrl: trigger.url, verifySsl: false })),
		);
		await trigger.unpublish();
		expect(subscriptions(oro)).toMatchObject(Array(101).fill(foreign));
	});

	test('a restart keeps intact subscriptions, and replaces a disabled one', async () => {
		const trigger = await triggerFor({ topics });
		await trigger.publish();
		const first = subscriptions(oro);
		await trigger.publish();
		expect(subscriptions(oro)).toEqual(first);

		oro.state.update(oro.state.all('webhooks')[0], { enabled: false });
		await trigger.publish();
		expect(subscriptions(oro)).toMatchObject([{ enabled: true }, { enabled: true }]);
	});

	test('a restart after the credential changed registers the new secret', async () => {
		const credential = oro.credentials;
		const trigger = await triggerFor({ topics }, credential);
		await trigger.publish();
		const [{ secret }] = subscriptions(oro);
		Object.assign(credential, connected(oro, { confidential: true }));
		await trigger.publish();
		addProduct(oro, 'MUG');
		await oro.deliveries.settled();

		expect(subscriptions(oro)[0].secret).not.toBe(secret);
		expect(oro.deliveries.log).toMatchObject([{ status: 200 }, { status: 200 }]);
	});

	test.each(['refused', 'applied without a reply'])(
		'a second subscription that is %s undoes the first',
		async (fault) => {
			const trigger = await triggerFor({ topics });
			oro.intercept(async ({ body }, proceed) => {
				if (!body.includes(topics[1])) return proceed();
				if (fault === 'refused') return { status: 403 };
				await proceed();
				return 'cut';
			});
			await expect(trigger.publish()).rejects.toThrow(/OroCommerce/);
			expect(oro.requests).toContainEqual(expect.objectContaining({ method: 'DELETE' }));
			expect(subscriptions(oro)).toEqual([]);
		},
	);

	test('a subscription that cannot be removed is reported', async () => {
		const trigger = await triggerFor({ topics });
		await trigger.publish();
		oro.denyPermission('webhooks', 'delete');
		await expect(trigger.unpublish()).rejects.toThrow(/permission/i);
	});

	test.each([
		[{ topics: [] }, /No topic is chosen/],
		[{ topics: [topics[0], 'order.created'] }, /"order.created".*webhook accessible/],
		[{ topics, options: { maxAgeMinutes: 0 } }, /Maximum Age/],
	])('%j is refused by name', async (parameters, reason) => {
		await expect((await triggerFor(parameters)).publish()).rejects.toThrow(reason);
		expect(subscriptions(oro)).toEqual([]);
	});
});

describe.each([
	['6.1', /no topics yet.*administrator.*webhook accessible/],
	['6.0', /has no webhooks.*OroCommerce Trigger/],
])('a fresh Oro %s', (version, reason) => {
	const oro = useOro({ version });
	const triggerFor = useTriggers(oro);

	test('says what to do, in the list and at publishing, and can be unpublished', async () => {
		const trigger = await triggerFor({ topics });
		expect(await explained(topicList(oro))).toMatch(reason);
		await expect(trigger.publish()).rejects.toThrow(reason);
		await expect(trigger.unpublish()).resolves.toBe(true);
	});
});
