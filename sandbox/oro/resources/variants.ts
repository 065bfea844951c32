import type { Entry } from '../api/entry';
import { CRUD, isNull, listOf, one, required } from '../api/schema';
import type { Check, ResourceType } from '../api/schema';
import type { OroState } from '../state';
import type { Row } from '../store';

const CANNOT_SAVE = "Can't save product variants.";

const axesOf = (parent: Row) => listOf(parent.values.variantFields).map(String);
const emptyAxes = (parent: Row, variant: Row) =>
	axesOf(parent).filter((axis) => isNull(variant.values[axis]));

function across(state: OroState, product: Row, from: string, to: string): Row[] {
	const links = state.find('productvariantlinks', from, product.id);
	return links.flatMap((link) => state.get('products', link.values[to]) ?? []);
}

export const variantsOf = (state: OroState, parent: Row): Row[] =>
	across(state, parent, 'parentProduct', 'product');
export const parentsOf = (state: OroState, variant: Row): Row[] =>
	across(state, variant, 'product', 'parentProduct');

function hasTwins(state: OroState, parent: Row): boolean {
	const combinations = variantsOf(state, parent)
		.filter((variant) => !emptyAxes(parent, variant).length)
		.map((variant) => JSON.stringify(axesOf(parent).map((axis) => variant.values[axis])));
	return axesOf(parent).length > 0 && new Set(combinations).size < combinations.length;
}

function validateParent(entry: Entry, parent: Row): void {
	if (parent.values.productType !== 'configurable') return;
	const fail = (detail: string) => entry.fail('product variant links', `${CANNOT_SAVE} ${detail}`);
	const variants = variantsOf(entry.state, parent);
	if (variants.length && !axesOf(parent).length)
		return fail('Configurable attribute should be selected');
	for (const variant of variants) {
		const { sku, attributeFamily } = variant.values;
		const empty = emptyAxes(parent, variant).join(', ');
		if (attributeFamily !== parent.values.attributeFamily)
			fail(
				`Configurable product and product variant(s) "${sku}" should belongs to the same product family.`,
			);
		if (empty) fail(`Product "${sku}" has no filled field(s) "${empty}" `);
	}
	if (hasTwins(entry.state, parent)) {
		const detail = `${CANNOT_SAVE} Configurable attribute combinations should be unique.`;
		entry.fail('unique product variant links', detail);
	}
}

function validateVariant(entry: Entry): void {
	const parents = parentsOf(entry.state, entry.row).filter((parent) => !entry.entryOf(parent));
	const skusWhere = (test: (parent: Row) => boolean) =>
		parents
			.filter(test)
			.map(({ values }) => values.sku)
			.join(', ');
	for (const axis of new Set(parents.flatMap((parent) => emptyAxes(parent, entry.row))))
		entry.fail(
			'empty variant field in simple product for variant links',
			`Field "${axis}" can not be empty. It is used in the following configurable products: ${skusWhere((parent) => axesOf(parent).includes(axis))}`,
		);
	const clashing = skusWhere((parent) => hasTwins(entry.state, parent));
	if (clashing)
		entry.fail(
			'unique variant links simple product',
			`The values of additional fields provided cannot be saved because they will violate unique constraint of variant fields in these configurable products: ${clashing}`,
		);
}

export function validateVariants(entry: Entry): void {
	for (const axis of axesOf(entry.row).filter((name) => !Object.hasOwn(entry.type.fields, name)))
		entry.fail(
			'product variant field',
			`Can't save configurable attribute. Field "${axis}" doesn't exist in product`,
		);
	validateParent(entry, entry.row);
	validateVariant(entry);
}

const keepsParent: Check = (_, { isNew, before, row }) =>
	!isNew &&
	before.parentProduct !== row.values.parentProduct && [
		'unchangeable field',
		'Field cannot be changed once set.',
	];

export const VARIANT_LINKS: ResourceType = {
	name: 'productvariantlinks',
	actions: CRUD,
	fields: {
		visible: { kind: 'boolean', default: true },
		parentProduct: one('products', { checks: [required(), keepsParent] }),
		product: one('products', { checks: [required()] }),
	},
	validate(entry: Entry): void {
		const [parent] = entry.linked('parentProduct');
		if (parent && !entry.entryOf(parent)) validateParent(entry, parent);
	},
};
