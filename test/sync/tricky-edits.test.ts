import { play } from './random/scenario';
import type { Round } from './random/scenario';
import { value } from './sync.support';

const patch = (sku: string, body: object) => (pim) => pim.send('PATCH', `/products/${sku}`, body);
const isNamed = (sku: string) => (product) => product.values.sku[0].data === sku;
const rename = (from: string, to: string) => (pim) =>
	pim.patch(pim.products().find(isNamed(from)), { values: { sku: value(to) } });
const remove = (path: string) => (pim) => pim.send('DELETE', path);

/** Edits of one run for changes. Each is held to all that the property test demands. */
const CASES: Record<string, Round['edits']> = {
	'a new family drops values, and the changes list them': [
		patch('TENT-RIDGE-2', { family: 'apparel' }),
	],
	'an image moves to an attribute that the family lacks': [
		(pim) => {
			const { values } = pim.products().find(isNamed('MUG-ENAMEL'));
			patch('MUG-ENAMEL', { values: { image: value(null), detail_image: values.image } })(pim);
		},
	],
	'two products swap SKUs, and others link to them': [
		rename('MAT-FOAM', 'SPARE'),
		rename('CAFE-SET', 'MAT-FOAM'),
		rename('SPARE', 'CAFE-SET'),
	],
	"a product takes a variant's SKU": [
		rename('FLASK-500', 'FLASK-HALF'),
		rename('CAFE-SET', 'FLASK-500'),
	],
	'a linked product is deleted and another takes its SKU': [
		remove('/products/MAT-FOAM'),
		rename('CAFE-SET', 'MAT-FOAM'),
	],
	"a product takes another's SKU in small letters": [
		rename('MAT-FOAM', 'SPARE'),
		rename('CAFE-SET', 'mat-foam'),
	],
	'a new main image goes in front of the old one, in every language': [
		(pim) => {
			const { image, detail_image } = pim.products().find(isNamed('TENT-RIDGE-2')).values;
			const values = { image: value(detail_image[0].data), detail_image: value(image[0].data) };
			patch('TENT-RIDGE-2', { values })(pim);
		},
	],
	'a linked product takes a SKU that has just been given up, and leaves the selection': [
		rename('SKILLET-26', 'SPARE'),
		rename('TENT-RIDGE-4', 'SKILLET-26'),
		patch('SKILLET-26', { categories: [] }),
	],
	'a model loses all its variants': ['FLASK-500', 'FLASK-750', 'FLASK-1000'].map((sku) =>
		patch(sku, { parent: null }),
	),
	"a product takes a deleted model's code": [
		remove('/product-models/FLASK'),
		rename('CAFE-SET', 'FLASK'),
	],
};

describe.each(['magento', 'oroCommerce'] as const)(
	'%s ends right after a run for changes',
	(store) => {
		test.each(Object.entries(CASES))('%s', async (_, edits) => {
			const accepted = await play(store, [{ mode: 'changes', edits }]);
			expect(accepted).toHaveLength(edits.length + 1);
		});
	},
);
