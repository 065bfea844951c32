import { collect } from '../collections';
import { InputError } from '../errors';
import { heldValue } from './attribute-values';
import type { AttributeRecord } from './attributes';
import type { MagentoClient } from './client';
import { requireProduct, saveProduct } from './products';
import type { Product } from './products';
import { anyOf } from './sku';

export async function requireParent(client: MagentoClient, sku: string): Promise<Product> {
	const parent = await requireProduct(client, sku);
	if (parent.type_id === 'configurable') return parent;
	throw new InputError(
		`"${parent.sku}" is a ${parent.type_id} product, not a configurable one`,
		"Create the parent with the field 'type_id' set to configurable.",
	);
}

/** By search, since the route for children leaves out their categories, websites and images. */
export async function readChildren(
	client: MagentoClient,
	parent: Product,
	storeView?: string,
): Promise<Product[]> {
	const ids = parent.extension_attributes?.configurable_product_links ?? [];
	const sort = [{ field: 'entity_id', direction: 'ASC' as const }];
	const pages: Product[][] = [];
	for (const group of anyOf('entity_id', ids.map(String))) {
		const search = { groups: [group], sort };
		pages.push(await collect(client.pages<Product>({ path: '/V1/products', storeView, search })));
	}
	return pages.flat();
}

/** The API takes any attribute as an axis (seen on 2.4.4), but the storefront cannot show it. */
function checkAxes(axes: AttributeRecord[]): void {
	if (axes.length === 0)
		throw new InputError(
			'The product has no axes yet',
			"Name the attributes in 'Axes', such as color.",
		);
	for (const { attribute_code: code, frontend_input: input, scope } of axes) {
		if (scope === 'global' && (input === 'select' || input === 'boolean')) continue;
		throw new InputError(`'${code}' cannot be an axis`, 'Choose a dropdown with the scope Global.');
	}
}

/** Magento makes the same checks, but names the children by id. */
function checkChildren(children: Product[], axes: AttributeRecord[]): void {
	const seen = new Map<string, string>();
	for (const child of children) {
		if (!['simple', 'virtual', 'downloadable'].includes(child.type_id))
			throw new InputError(
				`"${child.sku}" is a ${child.type_id} product`,
				'Link simple or virtual products.',
			);
		const values = axes.map(({ attribute_code: code }) => {
			const value = heldValue(child, code);
			if (value !== null) return value;
			throw new InputError(
				`"${child.sku}" has no value for '${code}'`,
				'Give it one, then link it.',
			);
		});
		const twin = seen.get(values.join());
		if (twin !== undefined) {
			throw new InputError(
				`"${twin}" and "${child.sku}" have the same values on all axes`,
				'Change one of the two, or add the axis in which they differ.',
			);
		}
		seen.set(values.join(), child.sku);
	}
}

/** Makes these the parent's axes and children, in one save. `children` is not empty. */
export async function setVariants(
	client: MagentoClient,
	parent: Product,
	axes: AttributeRecord[],
	children: Product[],
): Promise<void> {
	checkAxes(axes);
	checkChildren(children, axes);
	const held = parent.extension_attributes?.configurable_product_options ?? [];
	const options = axes.map(({ attribute_id, attribute_code: code, ...attribute }, position) => {
		const before = held.find((axis) => Number(axis.attribute_id) === attribute_id);
		return {
			id: before?.id,
			attribute_id: String(attribute_id),
			label: before?.label ?? attribute.default_frontend_label ?? code,
			position,
			// One is enough: the values follow the children, and input limits refuse a long list.
			values: [{ value_index: Number(heldValue(children[0], code)) }],
		};
	});
	await saveProduct(client, {
		id: parent.id,
		sku: parent.sku,
		type_id: 'configurable',
		extension_attributes: {
			configurable_product_options: options,
			configurable_product_links: children.map(({ id }) => id),
		},
	});
}
