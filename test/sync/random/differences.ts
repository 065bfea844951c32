import { isDeepStrictEqual } from 'node:util';
import type { Shelf, Shown } from '../../../qualify/sync/check';
import { FOREIGN_SKU } from './stores';

/** The shelf's name for what a report calls otherwise. */
const SHELF_NAMES = {
	attribute_set: 'family',
	attributeFamily: 'family',
	productType: 'type',
	variantFields: 'axes',
};
/** Fields that the report and the shelf write alike. */
const COMPARABLE =
	/^(name|status|material|color|size|seasons|waterproof|warranty_years|burn_hours|release_date|weight|category)$/;
const LINKS = /^(variants|related|upsell|crosssell)(@|$)/;
const MARKERS = /^akeneo_(id|sync)(@|$)/;

const baseOf = (field: string) => field.split('@')[0];
const shelfName = (field: string) =>
	/^(image$|roles of )/.test(field) ? 'images' : (SHELF_NAMES[field] ?? field);

function differingFields(one: Shown = {}, other: Shown = {}): string[] {
	const fields = Object.keys({ ...one, ...other });
	return fields.filter((field) => !isDeepStrictEqual(one[field], other[field]));
}

/** Magento numbers a file whose name it has met before. */
const withPlainFileNames = (images?: any[]) =>
	images?.map((image) => ({ ...image, file: image.file.replace(/(_\d{1,2})+(?=\.\w+$)/, '') }));

export function differencesFromFresh(held: Shelf, fresh: Shelf, unmappedField: string): string[] {
	const exempt = ['id', 'url_key', unmappedField];
	// A model that loses its last variant stays, disabled, where a fresh sync never creates it.
	const isHusk = (shown?: Shown) =>
		shown?.type === 'configurable' && !shown.variants && shown.status === 'disabled';
	return Object.keys({ ...held, ...fresh }).flatMap((sku) => {
		if (sku === FOREIGN_SKU || (!fresh[sku] && isHusk(held[sku]))) return [];
		if (!held[sku] || !fresh[sku]) return `${sku} is ${held[sku] ? 'left over' : 'missing'}`;
		return differingFields(held[sku], fresh[sku]).flatMap((field) => {
			const plain = baseOf(field) === 'images' ? withPlainFileNames : (same: any) => same;
			const [is, should] = [held, fresh].map((shelf) => JSON.stringify(plain(shelf[sku][field])));
			// Magento cannot clear a price, so a product that loses it keeps it, and is disabled.
			if (baseOf(field) === 'price' && should === '0' && 'visibility' in fresh[sku]) return [];
			if (exempt.includes(baseOf(field)) || is === should) return [];
			return `${sku} ${field}: ${is}, but ${should} after a fresh sync`;
		});
	});
}

const parentIn = (shelf: Shelf, sku: string) =>
	Object.values(shelf).find(({ variants }) => variants?.includes(sku))?.id;

/** Holds a run's list of changes against what really happened to the store. */
export function misreported(changes: any[], before: Shelf, after: Shelf): string[] {
	const entriesOf = (sku: string) => changes.filter((change) => change.sku === sku);
	const skuIn = (shelf: Shelf, id: unknown) =>
		Object.keys(shelf).find((sku) => shelf[sku].id === id);
	const deleted = Object.keys(before).filter((sku) => !skuIn(after, before[sku].id));
	// Links are written before products are deleted, and go with them.
	const isUndone = ({ field, to }) => LINKS.test(field) && to?.some((sku) => deleted.includes(sku));
	const hasMoved = (sku: string) => entriesOf(sku).some(({ field }) => field === 'parent');

	/** A link follows a renamed product and goes with a deleted one. A variant may report its own move. */
	function isExplained(field: string, was: Shown, now: Shown): boolean {
		if (baseOf(field) === 'axes') return was.type !== now.type;
		if (!LINKS.test(field)) return MARKERS.test(field);
		const former = new Set<string>(
			was[field]?.flatMap((sku) => skuIn(after, before[sku].id) ?? []),
		);
		const moved = [...former.symmetricDifference(new Set<string>(now[field]))];
		return moved.every((sku) => baseOf(field) === 'variants' && hasMoved(sku));
	}

	function* faultsOfUpdate(sku: string, formerSku: string) {
		const [was, now, entries] = [before[formerSku], after[sku], entriesOf(sku)];
		const differing = differingFields(was, now);
		if (formerSku !== sku) differing.push('sku');
		const named = entries.map(({ field }) => shelfName(field));
		for (const field of differing)
			if (!named.includes(baseOf(field)) && !isExplained(field, was, now))
				yield `${sku} ${field} changed, but only [${named}] is listed`;
		if (
			!entries.every(isUndone) &&
			!differing.length &&
			parentIn(before, formerSku) === parentIn(after, sku)
		)
			yield `${sku} did not change, yet has ${JSON.stringify(entries)}`;
		for (const { field, scope, from, to } of entries) {
			const [said, real] = [
				[from, to],
				[was[field], now[field]],
			].map((pair) => pair.join(' to '));
			if (!scope && COMPARABLE.test(field) && said !== real)
				yield `${sku} ${field} went from ${real}, not from ${said}`;
		}
	}

	const has = (sku: string, action: string) => entriesOf(sku).some((one) => one.action === action);
	return [
		...deleted.filter((sku) => !has(sku, 'delete')).map((sku) => `${sku} went unreported`),
		...changes
			.filter(({ action, sku }) => action === 'delete' && !deleted.includes(sku))
			.map(({ sku }) => `${sku} was not deleted`),
		...Object.keys(after).flatMap((sku) => {
			const formerSku = skuIn(before, after[sku].id);
			if (formerSku) return [...faultsOfUpdate(sku, formerSku)];
			return has(sku, 'create') ? [] : `${sku} came unreported`;
		}),
	];
}
