import { holds, pluck, where } from './table';
import type { Area, Json } from './table';

export const attributes: Area = (shop) => {
	const { attribute, attributeSet, prefix } = shop.names;
	const path = `/products/attributes/${attribute}`;
	const options = async (view?: string): Promise<Json[]> =>
		(await shop.get(`${path}/options`, view)).filter(({ value }: Json) => value !== '');
	const labels = async (view?: string) => pluck(await options(view), 'label').sort();
	const inView = (label: string) => ({ labels: [{ storeView: shop.view, label }] });
	const sets = () => shop.find('/products/attribute-sets/sets/list', 'attribute_set_name', prefix);
	const members = async () => {
		const [{ attribute_set_id: id }] = await sets();
		return pluck(await shop.get(`/products/attribute-sets/${id}/attributes`), 'attribute_code');
	};

	return {
		'storeView.getAll': async (run) => {
			const held = pluck(await shop.get('/store/storeViews'), 'code');
			const views = await run({ returnAll: true });
			holds(pluck(views, 'code').sort(), held.filter((code) => code !== 'admin').sort());
			for (const { website, locale } of views) holds([!!website, !!locale], [true, true]);
		},
		'attribute.create': async (run) => {
			await run({ code: attribute, label: 'Size', inputType: 'select', optionLabels: 'S, M' });
			holds(await shop.get(path), { frontend_input: 'select', scope: 'global' });
			holds(await labels(), ['M', 'S']);
		},
		'attribute.update': async (run) => {
			const fields = { is_comparable: true };
			await run({ attribute, label: 'Fit', fields, storeLabels: inView('Coupe') });
			holds(await shop.get(path), {
				default_frontend_label: 'Fit',
				is_comparable: 1,
				frontend_labels: [{ label: 'Coupe' }],
			});
			holds(await labels(), ['M', 'S']);
		},
		'attribute.get': async (run) =>
			holds(await run({ attribute }), [{ attribute_code: attribute, frontend_input: 'select' }]),
		'attribute.getAll': async (run) =>
			holds(await run(where('attribute_code', attribute)), [{ attribute_code: attribute }]),

		'attributeOption.create': async (run) => {
			await run({ attribute, label: 'L', storeLabels: inView('Grand') });
			holds(await labels(), ['L', 'M', 'S']);
			holds(await labels(shop.view), ['Grand', 'M', 'S']);
		},
		'attributeOption.update': async (run) => {
			await run({ attribute, attributeOption: 'L', label: 'XL' });
			holds(await labels(), ['M', 'S', 'XL']);
			holds(await labels(shop.view), ['Grand', 'M', 'S']);
		},
		'attributeOption.upsert': async (run) => {
			const items = [
				{ label: 'S', local: 'Petit' },
				{ label: 'XS', local: 'Très petit' },
			];
			const storeLabels = inView('={{ $json.local }}');
			await run({ attribute, label: '={{ $json.label }}', storeLabels }, items);
			holds(await labels(), ['M', 'S', 'XL', 'XS']);
			holds(await labels(shop.view), ['Grand', 'M', 'Petit', 'Très petit']);
		},
		'attributeOption.delete': async (run) => {
			await run({ attribute, attributeOption: 'XS' });
			holds(await labels(), ['M', 'S', 'XL']);
		},
		'attributeOption.getAll': async (run) => {
			const listed = await run({ attribute, storeView: shop.view });
			holds(pluck(listed, 'label').sort(), ['Grand', 'M', 'Petit']);
		},

		'attributeSet.create': async (run) => {
			await run({ name: `${prefix} draft`, basedOn: shop.defaultSetId });
			holds((await members()).includes('price'), true);
		},
		'attributeSet.update': async (run) => {
			await run({ attributeSet: `${prefix} draft`, name: attributeSet });
			holds(await sets(), [{ attribute_set_name: attributeSet }]);
		},
		'attributeSet.assignAttribute': async (run) => {
			await run({ attributeSet, attribute });
			holds((await members()).includes(attribute), true);
		},
		'attributeSet.get': async (run) => {
			const [set] = await run({ attributeSet });
			holds([...set.attributes].sort(), (await members()).sort());
		},
		'attributeSet.getAll': async (run) =>
			holds(await run(where('attribute_set_name', prefix, 'startsWith')), [
				{ attribute_set_name: attributeSet },
			]),
	};
};

/** Last, since the products of the other areas use the attribute and its set. */
export const attributeRemoval: Area = (shop) => {
	const { attribute, attributeSet, prefix } = shop.names;
	const sets = () => shop.find('/products/attribute-sets/sets/list', 'attribute_set_name', prefix);

	return {
		'attributeSet.unassignAttribute': async (run) => {
			await shop.deleteOwn('products');
			await run({ attributeSet, attribute });
			const [{ attribute_set_id: id }] = await sets();
			const members = await shop.get(`/products/attribute-sets/${id}/attributes`);
			holds(pluck(members, 'attribute_code').includes(attribute), false);
		},
		'attributeSet.delete': async (run) => {
			await run({ attributeSet });
			holds(await sets(), []);
		},
		'attribute.delete': async (run) => {
			await run({ attribute });
			holds(await shop.find('/products/attributes', 'attribute_code', prefix), []);
		},
	};
};
