import { InputError } from '../../errors';
import type { Axis, Product } from '../products';
import type { Context, ProductPlan } from './context';
import { findBy } from './read';
import { rawValue } from './record-values';
import type { Target } from './structure';

const childIdsOf = (product: Product | undefined): number[] =>
	product?.extension_attributes?.configurable_product_links ?? [];

const heldAxesOf = (product: Product | undefined): Axis[] =>
	(product?.extension_attributes?.configurable_product_options ?? []).toSorted(
		(a, b) => a.position - b.position,
	);

function axisValue({ wanted, held, failure }: ProductPlan, { code }: Target): string | null {
	return wanted.has(code) && !failure ? (wanted.get(code) ?? null) : rawValue(held, code);
}

const isSameSet = (held: number[], wanted: Array<number | undefined>): boolean =>
	held.length === wanted.length && new Set([...held, ...wanted]).size === held.length;

/** The SKUs of these products and of their variants, by id. */
export async function childSkus(
	{ client }: Context,
	products: Product[],
): Promise<Map<number, string>> {
	const skus = new Map(products.map(({ id, sku }) => [id, sku]));
	const unknown = products.flatMap(childIdsOf).filter((id) => !skus.has(id));
	for (const { id, sku } of await findBy(client, 'entity_id', unknown.map(String), {
		fields: 'id,sku',
	}))
		skus.set(id, sku);
	return skus;
}

/** The API takes any attribute as an axis (seen on 2.4.4), but the storefront cannot show it. */
function axesOf({ structure }: Context, { listing }: ProductPlan): Target[] {
	return (listing.model?.axes ?? []).map((code) => {
		const target = structure.target(code);
		if (target?.scope === 'global' && ['select', 'boolean'].includes(target.input)) return target;
		throw new InputError(
			`Magento cannot vary a product by '${target?.code ?? code}'`,
			'Map the axis to a dropdown or yes/no attribute with the scope Global.',
		);
	});
}

/** Magento would refuse the whole configurable for one twin, or one variant without a value. */
function linkable(parent: ProductPlan, variants: ProductPlan[], axes: Target[]): ProductPlan[] {
	const heldIds = new Set(childIdsOf(parent.held));
	const firstSkus = new Map<string, string>();
	const bySku = variants.toSorted((a, b) => (a.listing.sku < b.listing.sku ? -1 : 1));
	return bySku.filter((variant) => {
		if (variant.failure) return heldIds.has(variant.id ?? 0);
		const lacking = axes.find((axis) => axisValue(variant, axis) === null);
		const key = JSON.stringify(axes.map((axis) => axisValue(variant, axis)));
		const twin = firstSkus.get(key);
		if (!lacking && twin === undefined) {
			firstSkus.set(key, variant.listing.sku);
			return true;
		}
		const reason = lacking
			? `it has no value for '${lacking.code}'`
			: `"${twin}" has the same values on all axes`;
		variant.warnings.push({
			cause: `The variant is left out of "${parent.listing.sku}", since ${reason}`,
			remedy: 'In the PIM, give each variant its own values on the axes.',
		});
		return false;
	});
}

/** Plans a configurable's axes and links, and gives the variants that it will have. */
export function planVariants(
	context: Context,
	plan: ProductPlan,
	variants: ProductPlan[],
	skusById: Map<number, string>,
): ProductPlan[] {
	const axes = variants.length > 0 ? axesOf(context, plan) : [];
	const linked = linkable(plan, variants, axes);
	const heldIds = childIdsOf(plan.held);
	const heldAxes = heldAxesOf(plan.held);
	// The order of the axes is the shop's to choose.
	const setsAxes =
		linked.length > 0 &&
		!isSameSet(
			heldAxes.map((axis) => Number(axis.attribute_id)),
			axes.map(({ id }) => id),
		);
	const setsLinks = !isSameSet(
		heldIds,
		linked.map(({ id }) => id),
	);
	if (setsAxes) {
		const from = plan.held ? heldAxes.map(({ label }) => label) : null;
		plan.changes.push({ field: 'axes', from, to: axes.map(({ code }) => code) });
	}
	if (setsLinks) {
		const from = plan.held ? heldIds.map((id) => skusById.get(id) ?? String(id)).sort() : null;
		plan.changes.push({ field: 'variants', from, to: linked.map(({ listing }) => listing.sku) });
	}
	if (setsAxes || setsLinks) plan.variants = { linked, setsAxes };
	return linked;
}

/** Fills in the links once the variants are written. One that failed is neither linked nor unlinked. */
export function linkVariants(context: Context, plan: ProductPlan): void {
	if (!plan.variants) return;
	const heldIds = new Set(childIdsOf(plan.held));
	const linked = plan.variants.linked.filter(({ id, failure }) => !failure || heldIds.has(id ?? 0));
	const ids = linked.flatMap(({ id }) => id ?? []);
	const setsAxes = plan.variants.setsAxes && linked.length > 0;
	const setsLinks = !isSameSet([...heldIds], ids);
	plan.changes = plan.changes
		.filter(({ field }) => (field !== 'variants' || setsLinks) && (field !== 'axes' || setsAxes))
		.map((change) =>
			change.field === 'variants'
				? { ...change, to: linked.map(({ listing }) => listing.sku) }
				: change,
		);
	if (setsLinks || setsAxes) plan.extension.configurable_product_links = ids;
	if (!setsAxes) return;

	const { mainLocale } = context.structure.shop;
	const codes = plan.listing.model?.axes ?? [];
	const sample = linked.find(({ failure }) => !failure) ?? linked[0];
	plan.members.type_id = 'configurable';
	plan.extension.configurable_product_options = axesOf(context, plan).map((axis, position) => {
		const before = heldAxesOf(plan.held).find((held) => Number(held.attribute_id) === axis.id);
		return {
			id: before?.id,
			attribute_id: String(axis.id),
			label: before?.label ?? context.fields.get(codes[position])?.labels[mainLocale] ?? axis.code,
			position,
			// One is enough: the values follow the variants, and input limits refuse a long list.
			values: [{ value_index: Number(axisValue(sample, axis)) }],
		};
	});
}
