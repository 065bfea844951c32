import { asVarchar } from '../eav/sql';
import { unableToSave } from '../products/assignments';
import type { ProductInput } from '../products/input';
import type { Axis, Product } from '../products/product';
import { noSuchProduct } from '../products/products';
import type { Save } from '../products/values';
import { MagentoError, throwInputErrors } from '../rest/errors';
import { anything, bool, int, listOf, object, text } from '../rest/input';
import type { Read } from '../rest/input';
import type { Json } from '../rest/route';
import type { MagentoState } from '../state';

export const axisInput = object('ConfigurableProduct/Api/Data/OptionInterface', {
	id: int,
	attribute_id: text,
	label: text,
	position: int,
	is_use_default: bool,
	values: listOf(
		object('ConfigurableProduct/Api/Data/OptionValueInterface', {
			value_index: int,
			extension_attributes: anything,
		}),
	),
	product_id: int,
	extension_attributes: anything,
});

export function childrenOf(parent: Product, state: MagentoState): Product[] {
	return state.products.byIds(parent.childIds);
}

/** `quote` gives an id the type that the error's parameters have on this route. */
export function checkDistinct(
	children: Product[],
	codes: string[],
	quote: (id: number) => unknown = Number,
): void {
	const seen = new Map<string, number>();
	for (const { id, values } of children) {
		const missing = codes.find((code) => values.get(code) === undefined);
		if (missing)
			throw new MagentoError(
				400,
				'Product with id "%1" does not contain required attribute "%2".',
				[quote(id), missing],
			);
		const key = JSON.stringify(codes.map((code) => values.get(code)));
		const twin = seen.get(key);
		if (twin)
			throw new MagentoError(400, 'Products "%1" and "%2" have the same set of attribute values.', [
				quote(id),
				quote(twin),
			]);
		seen.set(key, id);
	}
}

/**
 * Looks only at the body, and only if it names the type, so links without options count as twins.
 * See Magento's `ConfigurableProduct/Model/Plugin/ProductRepositorySave.php`.
 */
export function checkVariants(sent: ProductInput, state: MagentoState): void {
	if (sent.type_id !== 'configurable') return;
	const { configurable_product_options: axes, configurable_product_links: ids } =
		sent.extension_attributes ?? {};
	const codes = (axes ?? []).map((axis) => state.attributes.require(axis.attribute_id ?? '').code);
	const children = state.products.byIds(ids ?? []);
	if (children.length < (ids?.length ?? 0)) throw noSuchProduct();
	checkDistinct(children, codes);
}

/** The parent keeps one axis per attribute, with the id that it had. */
export function toAxis(sent: Read<typeof axisInput>, parent: Product, state: MagentoState): Axis {
	const faults = [
		!sent.attribute_id && 'Option attribute ID is not specified.',
		!sent.label && 'Option label is not specified.',
		!sent.values?.length && 'Option values are not specified.',
	];
	throwInputErrors(faults.flatMap((message) => (message ? new MagentoError(400, message) : [])));
	const attributeId = state.attributes.require(sent.attribute_id ?? '').id;
	const held = parent.axes.find((axis) => axis.attributeId === attributeId);
	return {
		id: held?.id ?? state.nextId('super_attribute'),
		attributeId,
		label: asVarchar(sent.label ?? ''),
		position: sent.position ?? 0,
	};
}

export function axisCodes({ axes }: Product, state: MagentoState): string[] {
	return axes.map(({ attributeId }) => state.attributes.require(attributeId).code);
}

export function applyConfigurable({ draft, sent, state }: Save): void {
	if (draft.typeId !== 'configurable') {
		draft.axes = [];
		draft.childIds = [];
		return;
	}
	const { configurable_product_options: axes, configurable_product_links: ids } =
		sent.extension_attributes ?? {};
	if (axes) draft.axes = axes.map((axis) => toAxis(axis, draft, state));
	if (ids?.some((id) => !state.products.byId(id))) throw unableToSave();
	if (ids) draft.childIds = [...new Set(ids)].sort((a, b) => a - b);
	for (const code of axisCodes(draft, state)) draft.values.removeEverywhere(code);
}

/** The values of an axis are those of the children, whatever was sent. */
export function presentAxes(parent: Product, state: MagentoState): Json[] {
	const children = childrenOf(parent, state);
	return parent.axes
		.toSorted((a, b) => a.position - b.position)
		.map(({ id, attributeId, label, position }) => {
			const { code } = state.attributes.require(attributeId);
			const held = new Set(children.flatMap(({ values }) => values.get(code) ?? []));
			return {
				id,
				attribute_id: String(attributeId),
				label,
				position,
				values: [...held].map((value) => ({ value_index: parseInt(value, 10) || 0 })),
				product_id: parent.id,
			};
		});
}
