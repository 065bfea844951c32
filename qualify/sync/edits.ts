import { placeholderImage } from '../../sandbox/akeneo/media/placeholders';
import { CATEGORIES, FAMILIES, IMAGES } from './samples';
import { pathOf, skuOf, value } from './pim-records';
import type { PimRecord } from './pim-records';
import type { Editor } from './editor';

const rename = (pim: Editor, product: PimRecord, sku: string) =>
	pim.patch(product, { values: { sku: value(sku) } });

export const EDITS: Record<string, (pim: Editor) => void> = {
	set(pim) {
		const product = pim.product();
		pim.setValue(product, pim.attributesOf(product));
	},
	clear(pim) {
		const record = pim.record();
		const codes = Object.keys(record.values).filter((code) => code !== 'sku');
		pim.setValue(record, codes, () => null);
	},
	price: (pim) => pim.setValue(pim.record(), ['price'], (sample) => pim.pick([sample, []])),
	editModel(pim) {
		const model = pim.pick(pim.models());
		pim.setValue(model, pim.attributesOf(model));
	},
	translate: (pim) =>
		pim.setValue(pim.record(), ['name', 'description'], (text) => pim.pick([text, null])),
	add(pim) {
		const values = pim.sampleValues(pim.pick([[], ['price'], ['price', 'color', 'weight']]));
		const family = pim.pickCode([...FAMILIES, null]);
		pim.send('POST', '/products', {
			identifier: pim.newCode(),
			family,
			values,
			categories: [pim.pickCode(CATEGORIES)],
		});
	},
	addVariant(pim) {
		const parent = pim.pick(pim.parents());
		if (!parent) return;
		const values = pim.freePlaceUnder(parent);
		pim.send('POST', '/products', { identifier: pim.newCode(), parent: parent.code, values });
	},
	addModel(pim) {
		const { family_variant, code, parent } = pim.pick(pim.models());
		const values = pim.sampleValues(parent ? ['color'] : ['price']);
		const body = {
			code: `${code}-${pim.newCode()}`,
			family_variant,
			parent,
			values,
			categories: ['master'],
		};
		pim.send('POST', '/product-models', body);
	},
	delete: (pim) => pim.send('DELETE', pathOf(pim.record())),
	replace(pim) {
		const product = pim.product();
		pim.send('DELETE', pathOf(product));
		pim.send('POST', '/products', {
			identifier: skuOf(product),
			family: pim.pickCode(FAMILIES),
			categories: ['master'],
		});
	},
	rename(pim) {
		const product = pim.product();
		rename(pim, product, pim.pick([pim.newCode(), skuOf(product).toLowerCase()]));
	},
	swapSkus(pim) {
		const [one, other] = [pim.product(), pim.product()];
		rename(pim, one, pim.newCode());
		rename(pim, other, skuOf(one));
		if (pim.pick([true, false])) rename(pim, one, skuOf(other));
	},
	detach: (pim) => pim.patch(pim.variant(), { parent: null }),
	reparent(pim) {
		const parent = pim.pick(pim.parents());
		if (!parent) return;
		const product = pim.pick([pim.variant(), pim.product()]);
		const values = pim.freePlaceUnder(parent);
		pim.patch(product, { parent: null });
		pim.patch(product, { parent: parent.code, family: parent.family, values });
	},
	moveSubModel(pim) {
		const models = pim.models();
		const model = pim.pick(models.filter(({ parent }) => parent));
		const roots = models.filter((one) => !one.parent && one.family === model?.family);
		if (model) pim.patch(model, { parent: pim.pick(roots).code });
	},
	// Akeneo lets an axis change only while the product has no parent.
	swapAxes(pim) {
		const one = pim.variant();
		const other = pim.pick(pim.products().filter(({ parent }) => parent === one.parent));
		const model = pim.models().find(({ code }) => code === one.parent);
		if (!model) return;
		const axis = pim.lastAxisOf(model);
		for (const product of [one, other]) pim.patch(product, { parent: null });
		pim.patch(one, { parent: one.parent, values: { [axis]: other.values[axis] } });
		pim.patch(other, { parent: one.parent, values: { [axis]: one.values[axis] } });
	},
	recategorize(pim) {
		const categories = [pim.pickCode(CATEGORIES), pim.pickCode(CATEGORIES)].slice(pim.pick([0, 1]));
		pim.patch(pim.record(), { categories });
	},
	deselect: (pim) => pim.patch(pim.record(), { categories: [] }),
	changeFamily: (pim) => pim.patch(pim.product(), { family: pim.pickCode([...FAMILIES, null]) }),
	toggle(pim) {
		const product = pim.product();
		pim.patch(product, { enabled: !product.enabled });
	},
	image(pim) {
		const record = pim.record();
		const filename = pim.pick(['front.png', 'Côté 2.jpg']);
		const target = { attribute: pim.pick(IMAGES), locale: null, scope: null };
		const owner = record.code
			? { product_model: { code: record.code, ...target } }
			: { product: { identifier: skuOf(record), ...target } };
		const file = { filename, content: placeholderImage(filename) };
		pim.send('POST', '/media-files', { ...owner, file });
	},
	swapImages(pim) {
		const record = pim.pick(pim.products().filter(({ values }) => values.image));
		if (!record) return;
		const [image, detail] = IMAGES.map((code) => value(record.values[code]?.[0].data ?? null));
		pim.patch(record, { values: { image: detail, detail_image: image } });
	},
	associate(pim) {
		const record = pim.record();
		const other = pim.record();
		const links = other.code
			? { products: [], product_models: [other.code] }
			: { products: [skuOf(other)], product_models: [] };
		const type = pim.pick(['X_SELL', 'UPSELL', 'SUBSTITUTION']);
		const path = record.code ? pathOf(record) : `/products/${skuOf(record)}`;
		pim.send('PATCH', path, { associations: { [type]: links } });
	},
};
