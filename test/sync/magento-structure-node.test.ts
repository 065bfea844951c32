import { useSync } from './sync.support';

const world = useSync('magento');
const { sync, edit } = world;
const get = (view: string, path: string) => world.shop.admin('GET', `/rest/${view}/V1${path}`).body;
const ofStructure = ({ changes }: any) => changes.filter(({ sku }: any) => sku === undefined);

it('builds the structure that the preview shows, and then follows the labels of the PIM', async () => {
	const options = { listChanges: true };
	const preview = await sync({ preview: true, options });
	const first = await sync({ options });
	expect(first.error?.message).toBeUndefined();
	expect(preview.writes).toEqual([]);
	expect(ofStructure(first)).toEqual(ofStructure(preview));
	expect(first.summary.structure).toEqual(preview.summary.structure);

	const { attribute, option } = first.changes.find((change: any) => change.option && change.scope);
	const { category } = first.changes.find((change: any) => change.category);
	await edit(`/attributes/${attribute}/options/${option}`, { labels: { fr_FR: 'Autre choix' } });
	await edit(`/categories/${category}`, { labels: { fr_FR: 'Autre rayon' } });
	await edit('/families/camping_gear', { labels: { en_US: 'Outdoors' } });
	const { summary, writes } = await sync();

	expect(summary).toMatchObject({ updated: 0, failed: 0 });
	expect(writes).toHaveLength(3);
	expect(get('fr', `/products/attributes/${attribute}/options`)).toContainEqual(
		expect.objectContaining({ label: 'Autre choix' }),
	);
	expect(get('fr', '/categories').children_data[0].name).toBe('Autre rayon');
	expect(get('all', '/products/attribute-sets/sets/list?searchCriteria=').items).toContainEqual(
		expect.objectContaining({ attribute_set_name: 'Outdoors' }),
	);
}, 60_000);
