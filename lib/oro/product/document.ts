import { indexBy } from '../../collections';
import { linkedId, linksOf } from '../document';
import type { WriteDocument } from '../document';
import type { Identifier, Resource } from '../records';
import type { ProductChange, Unit } from './change';
import type { HeldProduct } from './held';
import { TEXT_FIELDS, localizedRows } from './localized';
import { isSameValue } from './values';
import type { Scalar } from './values';

type Linkage = Identifier | Identifier[] | null;

const identify = ({ type, id }: Identifier): Identifier => ({ type, id });

function isSameSet(held: string[], wanted: string[]): boolean {
	const members = new Set(held);
	return members.size === new Set(wanted).size && wanted.every((id) => members.has(id));
}

/** Gathers what differs from the held product. Made-up IDs start with the key. */
class Difference {
	readonly attributes: Record<string, unknown> = {};
	readonly relationships: Record<string, { data: Linkage }> = {};
	readonly included: Resource[] = [];
	readonly self: Identifier;

	constructor(
		readonly key: string,
		private readonly held?: HeldProduct,
	) {
		this.self = { type: 'products', id: held?.id ?? key };
	}

	rows(name: string): Resource[] {
		return this.held?.related.all(this.held.record, name) ?? [];
	}

	include(record: Resource): Identifier {
		this.included.push(record);
		return identify(record);
	}

	setAttribute(name: string, value: unknown): void {
		if (!isSameValue(this.held?.record.attributes?.[name], value)) this.attributes[name] = value;
	}

	setLink(name: string, data: Linkage): void {
		const held = this.held ? linksOf(this.held.record, name).map(({ id }) => id) : [];
		const wanted = [data ?? []].flat().map(({ id }) => id);
		if (!isSameSet(held, wanted)) this.relationships[name] = { data };
	}

	setSwitch(name: string, value: Scalar): void {
		const row = this.rows(name).at(0);
		const held = row?.attributes?.scalarValue ?? null;
		if (switchNumber(held) === switchNumber(value)) return;
		const data = this.include({
			type: 'entityfieldfallbackvalues',
			...(row ? { id: row.id, meta: { update: true } } : { id: `${this.key}-${name}` }),
			attributes: {
				fallback: value === null ? 'category' : null,
				scalarValue: value === null ? null : String(Number(value)),
			},
		});
		this.relationships[name] = { data };
	}

	/** A unit that the product has must not be sent as a new one (seen on Oro 6.1.11). */
	setUnit({ id, precision }: Unit): void {
		const rows = this.rows('unitPrecisions');
		const known = rows.find((row) => linkedId(row, 'unit') === id);
		if (known) return this.setLink('primaryUnitPrecision', identify(known));
		const added = this.include({
			type: 'productunitprecisions',
			id: `${this.key}-unit`,
			attributes: { precision, conversionRate: 1, sell: true },
			relationships: { unit: { data: { type: 'productunits', id } } },
		});
		this.setLink('primaryUnitPrecision', added);
		this.setLink('unitPrecisions', [...rows.map(identify), added]);
	}

	setVariants(productIds: string[]): void {
		const type = 'productvariantlinks';
		const held = indexBy(this.held?.variants ?? [], ({ productId }) => productId);
		if (isSameSet([...held.keys()], productIds)) return;
		const data = productIds.map((id) => {
			const link = held.get(id);
			if (link) return { type, id: link.id };
			return this.include({
				type,
				id: `${this.key}-variant-${id}`,
				attributes: { visible: true },
				relationships: {
					parentProduct: { data: this.self },
					product: { data: { type: 'products', id } },
				},
			});
		});
		this.relationships.variantLinks = { data };
	}
}

/** An inventory setting is untyped in Oro, so yes may be held as `true`, `1` or `"1"`. */
export function switchNumber(value: unknown): number | null {
	return value === null || value === undefined || value === '' ? null : Number(value);
}

/**
 * The write that makes a product hold the change: a create without `held`, and otherwise an update
 * of what differs, or undefined when nothing does. `held` must have been read with `fieldsOf` the
 * change. Every included record is listed by the product, as a batch needs, and `key` tells the
 * made-up IDs of one product in a batch from those of another.
 */
export function productDocument(
	change: ProductChange,
	held?: HeldProduct,
	key = 'new',
): WriteDocument | undefined {
	const difference = new Difference(key, held);
	for (const [name, value] of change.attributes) difference.setAttribute(name, value);
	for (const [name, data] of change.links) difference.setLink(name, data);
	for (const [name, value] of change.switches) difference.setSwitch(name, value);
	for (const [field, texts] of change.texts) {
		const { link } = TEXT_FIELDS[field];
		const rows = localizedRows(field, texts, difference.rows(link), key);
		if (!rows) continue;
		difference.relationships[link] = { data: rows.list };
		for (const row of rows.included) difference.include(row);
	}
	if (change.unit) difference.setUnit(change.unit);
	if (change.variantIds) difference.setVariants(change.variantIds);

	// Oro refuses an empty `attributes` or `relationships`.
	const sections = Object.entries({
		attributes: difference.attributes,
		relationships: difference.relationships,
	}).filter(([, members]) => Object.keys(members).length > 0);
	if (sections.length === 0) return undefined;
	const data = { ...difference.self, ...Object.fromEntries(sections) };
	return { data, ...(difference.included.length > 0 && { included: difference.included }) };
}
