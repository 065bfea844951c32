import { describeWithShared, sharedPath } from '../support/shared-data';
import { named, useSource } from './source.support';

describeWithShared("Akeneo's demo catalog", () => {
	const { pim, open, read, beVersion6 } = useSource({
		catalogDir: sharedPath('akeneo/data/icecat_demo_dev'),
	});

	test('comes whole, in even pages and few requests', async () => {
		const catalog = await open();
		pim.clearLog();
		const pages = [];
		for await (const page of catalog.pages({})) pages.push(page);
		const products = pages.flat();
		const roots = products.filter(({ model }) => model?.variants.length);
		expect(products.filter(({ model }) => !model)).toHaveLength(999);
		expect(roots).toHaveLength(49);
		expect(roots.flatMap(({ model }) => model!.variants)).toHaveLength(240);
		expect(pages).toHaveLength(13);
		expect(pim.requests.length).toBeLessThanOrEqual(22);

		const { model } = named(products, 'model-tshirt-divided');
		expect([model!.axes, model!.variants.length]).toEqual([['color', 'size'], 12]);
		expect(named(products, 'tvsam32').values.display_diagonal).toEqual({ '*': '32 in' });
	});

	test('is the same from a PIM before 7.0, but for the ids', async () => {
		const withoutIds = async () =>
			JSON.stringify(await read(), (key, member) => (key === 'id' ? undefined : member));
		const modern = await withoutIds();
		beVersion6();
		expect((await withoutIds()) === modern).toBe(true);
	});
});
