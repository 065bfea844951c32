import { startAkeneo } from '../../sandbox/akeneo';
import { structureFor } from '../../sandbox/oro/seed/from-pim';
import { startStandIns } from '../../sandbox/stand-ins';
import { describeWithShared, sharedPath } from '../support/shared-data';

test("Oro's starting structure covers the default catalog", async () => {
	const pim = await startAkeneo();
	const { families, attributes, categories } = structureFor(pim);
	await pim.close();
	expect(families).toHaveLength(4);
	expect(attributes).toEqual(
		expect.arrayContaining([
			{ name: 'capacity', type: 'select', options: expect.arrayContaining(['0.5 l']) },
			{ name: 'weight', type: 'string' },
			{ name: 'warranty_years', type: 'integer' },
			{ name: 'color', type: 'select', options: expect.arrayContaining(['Red', 'Blue']) },
		]),
	);
	expect(attributes!.map(({ name }) => name)).not.toContain('name');
	expect(Math.max(...categories!.map((path) => path.length))).toBeGreaterThan(1);
});

describeWithShared('with the demo catalog', () => {
	test('material and size are selects with its options', async () => {
		const catalogDir = sharedPath('akeneo', 'data', 'icecat_demo_dev');
		const { oro, close } = await startStandIns({ catalogDir });
		const labels = ['materials', 'sizes'].map((type) => {
			const { body } = oro.admin('GET', `/extproductattribute${type}?page[size]=-1`) as any;
			return body.data?.map(({ attributes }) => attributes.name);
		});
		await close();
		expect(labels).toEqual([
			expect.arrayContaining(['cotton', 'wool']),
			expect.arrayContaining(['S', 'XXL']),
		]);
	});
});
