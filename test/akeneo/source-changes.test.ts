import { named, skus, useSource, value } from './source.support';

describe.each([
	['UTC', ''],
	['America/New_York', ''],
	['Pacific/Auckland', ''],
	['America/New_York', 'that labels UTC as local time'],
	['Asia/Kolkata', 'of version 6.0'],
])('changes on a server in %s %s', (timeZone, quirk) => {
	const { pim, read, edit, beVersion6 } = useSource({ timeZone });
	beforeEach(() => {
		pim.state.mislabelsTimes = quirk.includes('labels');
		if (quirk.includes('6.0')) beVersion6();
	});
	const at = (time: string, path: string, body: object) =>
		pim.clock.frozenAt(`2030-07-01T${time}Z`, () => edit(path, body));
	const changed = (selection = {}) =>
		read(selection, { changedSince: new Date('2030-07-01T15:00:00.400Z') });
	const material = { values: { material: value('Cork') } };

	test('are the products saved since, to the second', async () => {
		at('14:59:59', '/products/MAT-FOAM', material);
		at('14:59:59', '/product-models/FLASK', material);
		at('15:00:00', '/products/CAFE-SET', material);
		at('15:00:30', '/products/BEANIE-KNIT', material);
		expect(skus(await changed())).toEqual(['BEANIE-KNIT', 'CAFE-SET']);
		expect(skus(await changed({ families: ['apparel'] }))).toEqual(['BEANIE-KNIT']);
	});

	test.each([
		['root model', '/product-models/JACKET-SQUALL'],
		['sub-model', '/product-models/JACKET-SQUALL-RED'],
		['variant', '/products/JACKET-SQUALL-BLUE-M'],
	])('bring the whole root for a changed %s', async (_, path) => {
		at('15:00:30', path, { categories: ['tents'] });
		const products = await changed();
		expect(skus(products)).toEqual(['JACKET-SQUALL']);
		expect(products[0].model!.variants).toHaveLength(6);
	});

	test('bring the root of a variant that has left the selection', async () => {
		at('10:00:00', '/product-models/FLASK', { categories: [] });
		at('10:00:00', '/products/FLASK-750', { categories: ['tents'] });
		at('10:00:00', '/products/FLASK-500', { categories: ['tents'] });
		at('15:00:30', '/products/FLASK-500', { categories: [] });
		const { model } = named(await changed({ categories: ['tents'] }), 'FLASK');
		expect(skus(model!.variants)).toEqual(['FLASK-750']);
	});
});
