import { chain, eventually, manualTrigger, useN8n } from './support/n8n';

const n8n = useN8n();

test('a published webhook gives executions with their data, until it is unpublished', async () => {
	const webhook = {
		type: 'n8n-nodes-base.webhook',
		parameters: { httpMethod: 'POST', path: 'in' },
	};
	const workflow = await n8n.createWorkflow(chain(webhook, { type: 'n8n-nodes-base.noOp' }));
	const call = (body) => fetch(n8n.webhookUrl(workflow), { method: 'POST', body });

	await n8n.publish(workflow);
	await eventually(async () => expect((await call('first')).status).toBe(200));
	await call('second');

	await eventually(async () => {
		const executions = await n8n.executions(workflow);
		expect(executions.map(({ nodes }) => nodes.noOp.outputs[0][0].body)).toEqual([
			'first',
			'second',
		]);
	});
	await n8n.unpublish(workflow);
	await eventually(async () => expect((await call('third')).status).toBe(404));
});

test("a run gives the failing node's error", async () => {
	const stop = { type: 'n8n-nodes-base.stopAndError', parameters: { errorMessage: 'Halt' } };

	const { status, nodes } = await n8n.run(await n8n.createWorkflow(chain(manualTrigger, stop)));

	expect(status).toBe('error');
	expect(nodes.stopAndError.error.message).toBe('Halt');
});

test('a stored secret can be read back, and is not in the log', async () => {
	const data = { user: 'someone', password: 'not-for-the-log' };

	const credential = await n8n.createCredential('httpBasicAuth', data);

	expect(await n8n.readCredential(credential)).toEqual(data);
	expect(n8n.log()).toContain(n8n.url);
	expect(n8n.log()).not.toContain(data.password);
});
