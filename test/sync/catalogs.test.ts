import { resolve } from 'node:path';
import { describeWithShared, sharedPath } from '../support/shared-data';
import { differencesInMagento, differencesInOro } from '../../qualify/sync/check';
import { getFromMagento, getFromOro, STORES } from './random/stores';
import { useSync } from './sync.support';

const DEFAULT_CATALOG = resolve(__dirname, '../../sandbox/catalog');
const DEMO_CATALOG = sharedPath('akeneo/data/icecat_demo_dev');

const CHECKS = {
	magento: (dir: string, shop) => differencesInMagento(dir, getFromMagento(shop)),
	oroCommerce: (dir: string, shop) => differencesInOro(dir, getFromOro(shop)),
};

describe.each(['magento', 'oroCommerce'] as const)('%s', (store) => {
	function arrivesWhole(catalogDir: string, products: number) {
		const world = useSync(store, { catalogDir });
		test(`all ${products} products arrive value for value, and a second run writes nothing`, async () => {
			const parameters = { options: STORES[store].options };
			const { error, summary, problems } = await world.sync(parameters);
			expect(error).toBeUndefined();
			expect(problems.filter(({ level }) => level === 'failure')).toEqual([]);
			expect(summary).toMatchObject({ created: products, failed: 0 });

			const { differences, compared } = await CHECKS[store](catalogDir, world.shop);
			expect(differences.slice(0, 20)).toEqual([]);
			expect(compared).toBeGreaterThan(products * 10);

			const again = await world.sync(parameters);
			expect(again.summary.unchanged).toBe(products);
			expect(again.writes).toEqual([]);
		}, 300_000);
	}

	describe('the default catalog', () => arrivesWhole(DEFAULT_CATALOG, 29));
	describeWithShared("Akeneo's demo catalog", () => arrivesWhole(DEMO_CATALOG, 1288));
});

describe('the check of Magento', () => {
	const world = useSync('magento');

	test('names each value that was tampered with', async () => {
		await world.sync();
		const put = (view: string, sku: string, product: object) =>
			world.shop.admin('PUT', `/rest/${view}/V1/products/${sku}`, { product });
		put('all', 'MAT-FOAM', { price: 27.91 });
		put('all', 'SKILLET-26', { custom_attributes: [{ attribute_code: 'material', value: 'Tin' }] });
		put('fr', 'CAFE-SET', { name: 'Autre' });
		world.shop.admin('DELETE', '/rest/all/V1/products/FLASK-750');
		STORES.magento.addForeign(world.shop);

		expect((await CHECKS.magento(DEFAULT_CATALOG, world.shop)).differences).toEqual(
			expect.arrayContaining([
				'MAT-FOAM price: the store has 27.91, not 27.9',
				'SKILLET-26 material: the store has "Tin", not "Cast iron"',
				'CAFE-SET name@fr: the store has "Autre", not "Service café & crème"',
				'FLASK-750: the store has nothing, not "a product"',
				expect.stringMatching(/^FLASK variants: /),
				'THEIR-OWN: the store has "a product", not nothing',
			]),
		);
	});
});

describe('the check of OroCommerce', () => {
	const world = useSync('oroCommerce');

	test('names each value that was tampered with', async () => {
		await world.sync();
		const { state } = world.shop;
		const tamper = (type: string, field: string, from: unknown, to: unknown) =>
			state.update(
				state
					.all(type)
					.find(({ values }) => values[field] === from || Number(values[field]) === from),
				{ [field]: to },
			);
		tamper('productprices', 'value', 27.9, '27.9100');
		tamper('products', 'material', 'Cast iron', 'Tin');
		tamper('productnames', 'string', 'Service café & crème', 'Autre');
		STORES.oroCommerce.addForeign(world.shop);

		expect((await CHECKS.oroCommerce(DEFAULT_CATALOG, world.shop)).differences).toEqual([
			'MAT-FOAM price@USD: the store has 27.91, not 27.9',
			'CAFE-SET name@fr_FR: the store has "Autre", not "Service café & crème"',
			'SKILLET-26 material: the store has "Tin", not "Cast iron"',
			'THEIR-OWN: the store has "a product", not nothing',
		]);
	});
});
