import { byId } from '../../support/actions';
import { useShop } from './shop.support';

const SECRET = 'a-signing-secret';
const hook = {
	topic: byId('order.updated.42'),
	url: 'http://127.0.0.1/events',
	options: { secret: SECRET, format: 'thin' },
};

describe('on a version with webhooks', () => {
	const { oro, run, method, held } = useShop();

	test('one is created, listed and deleted, and its secret reaches no item', async () => {
		oro.openWebhookTopics('order');
		const output = [...(await run('webhook.create', hook)), ...(await run('webhook.getAll'))];

		expect(held('webhooks')).toMatchObject([
			{ secret: SECRET, topic: 'order.updated.42', format: 'thin' },
		]);
		expect(output).toMatchObject([{ notificationUrl: hook.url }, { notificationUrl: hook.url }]);
		expect(JSON.stringify(output)).not.toContain(SECRET);
		expect(await run('webhook.getTopics')).toContainEqual({
			id: 'order.created',
			label: 'order created',
		});
		expect((await method('listSearch', 'searchTopics', {}, 'delet')).results).toMatchObject([
			{ value: 'order.deleted' },
		]);

		const [{ value }] = (await method('listSearch', 'searchWebhooks')).results;
		await run('webhook.delete', { webhook: byId(value) });
		expect(held('webhooks')).toEqual([]);
		await expect(run('webhook.delete', { webhook: byId(value) })).rejects.toThrow(/does not exist/);
	});

	test('a closed entity is explained', async () => {
		await expect(run('webhook.create', hook)).rejects.toThrow(/webhook accessible/);
	});
});

describe('on a version without', () => {
	const { run } = useShop({ version: '6.0' });

	test.each(['create', 'getAll', 'getTopics', 'delete'])(
		'%s names the versions',
		async (operation) => {
			await expect(run(`webhook.${operation}`, { ...hook, webhook: byId('x') })).rejects.toThrow(
				/has no webhooks[^]*6\.1\.10/,
			);
		},
	);
});
