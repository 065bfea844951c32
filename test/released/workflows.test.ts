import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { NodeHelpers } from 'n8n-workflow';

import { name as packageName } from '../../package.json';
import { heldIn } from '../sync/held.support';
import { useSync } from '../sync/sync.support';
import { hostFor, nodeTypes, runNode } from '../support/workflow';
import { RELEASES, recorded, recordedFolder } from './records.support';

const product = { __rl: true, mode: 'id', value: 'MAT-FOAM' };

/** The path and the type of each value. The members of a list share one path. */
function shapeOf(value: unknown, path = ''): string[] {
	if (Array.isArray(value)) return [...new Set(value.flatMap((one) => shapeOf(one, `${path}[]`)))];
	if (value === null || typeof value !== 'object') return [`${path}: ${typeof value}`];
	return Object.entries(value).flatMap(([key, member]) => shapeOf(member, `${path}.${key}`));
}

describe.each(RELEASES)('the workflows of %s', (release) => {
	const folder = recordedFolder(release, 'workflows', 'workflows');
	const catalogDir = recordedFolder(release, 'catalog', 'sandbox/catalog');

	const ourNodesIn = (file: string) =>
		JSON.parse(readFileSync(join(folder, file), 'utf8'))
			.nodes.filter(({ type }) => type.startsWith(`${packageName}.`))
			.map((node) => ({ ...node, type: node.type.slice(packageName.length + 1) }));

	test.each(readdirSync(folder))('%s opens with every value, and needs no other', (file) => {
		expect(ourNodesIn(file)).not.toEqual([]);
		for (const saved of ourNodesIn(file)) {
			const { description } = nodeTypes[saved.type];
			const { node } = hostFor(saved);
			expect([description.version].flat()).toContain(saved.typeVersion);
			// n8n's loader adds this parameter to every polling trigger.
			if (description.polling) delete saved.parameters.pollTimes;
			expect(node.parameters).toMatchObject(saved.parameters);
			expect(NodeHelpers.getNodeParametersIssues(description.properties, node, description)).toBe(
				null,
			);
		}
	});

	describe.each([
		['akeneo-to-magento', 'magento'],
		['akeneo-to-oro', 'oroCommerce'],
	] as const)('%s', (name, store) => {
		const run = useSync(store, { catalogDir });

		test('fills the store, and the outputs keep their shapes', async () => {
			const [{ parameters }] = ourNodesIn(`${name}.json`);
			const { summary, problems, changes } = await run.sync({ ...parameters, preview: true });
			expect((await run.sync(parameters)).summary).toMatchObject({
				created: summary.created,
				failed: 0,
			});
			expect(heldIn(store, run.shop, 'MAT-FOAM')).toMatchObject({ enabled: true });

			const get = async (type: string) => {
				const parameters = { resource: 'product', operation: 'get', product };
				return (await runNode({ type, parameters, credentials: run.credentials })).json;
			};
			const outputs = {
				summary,
				problems,
				changes,
				pim: await get('akeneo'),
				shop: await get(store),
			};
			const shapes = Object.fromEntries(
				Object.entries(outputs).map(([output, items]) => [output, shapeOf(items)]),
			);
			const released = await recorded(release, `${name}.outputs`, () => shapes);
			for (const output of Object.keys(released))
				expect(shapes[output]).toEqual(expect.arrayContaining(released[output]));
		});
	});
});
