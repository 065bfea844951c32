import { FAMILY, attribute, extended, labelled, skuOf, times } from './catalog';
import type { Catalog, Row } from './catalog';

const PRODUCTS = 200;

const optionsOf = (code: string, count: number): Row[] =>
	times(count, (index) => ({ ...labelled(`${code}_${index}`), attribute: code }));

export const SHAPES: Record<string, () => Catalog> = {
	attributes1000() {
		const added = times(1000, (index) => attribute(`detail_${index}`, 'text'));
		return extended(PRODUCTS, added, (index) =>
			Object.fromEntries(added.map(({ code }) => [code, `${code} of ${index}`])),
		);
	},
	options10000: () => ({
		...extended(PRODUCTS, [attribute('shade', 'simpleselect')], (index) => ({
			shade: `shade_${index * 50}`,
		})),
		attribute_options: optionsOf('shade', 10_000),
	}),
	categories5000() {
		const catalog = extended(PRODUCTS, [], (index) => ({ categories: `aisle_${index * 25}` }));
		const aisles = times(5000, (index) => ({
			...labelled(`aisle_${index}`),
			parent: index < 10 ? 'master' : `aisle_${Math.floor(index / 10) - 1}`,
		}));
		return { ...catalog, categories: [...catalog.categories, ...aisles] };
	},
	variants1000() {
		const catalog = extended(1, [attribute('shade', 'simpleselect')], () => ({}));
		const { enabled, family, ...common } = catalog.products[0];
		delete common.sku;
		const levels = { 'variant-axes_1': 'shade', 'variant-attributes_1': 'shade,sku' };
		return {
			...catalog,
			attribute_options: optionsOf('shade', 1000),
			family_variants: [{ ...labelled('by_shade'), family: FAMILY, ...levels }],
			product_models: [{ ...common, code: 'MODEL', family_variant: 'by_shade' }],
			products: times(1000, (index) => ({
				sku: skuOf(index),
				enabled,
				family,
				parent: 'MODEL',
				shade: `shade_${index}`,
			})),
		};
	},
};
