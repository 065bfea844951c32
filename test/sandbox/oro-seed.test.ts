import { startAkeneo } from '../../sandbox/akeneo';
import { structureFor } from '../../sandbox/oro/seed/from-pim';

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
