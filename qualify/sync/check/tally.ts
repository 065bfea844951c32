import { isDeepStrictEqual } from 'node:util';
import { isEmpty } from './shelf';
import type { Shelf, Shown } from './shelf';

export interface Verdict {
	/** One line for each value that the store does not hold as the CSV files have it. */
	differences: string[];
	/** Values that at least one side has. Two empty ones are compared, but not counted. */
	compared: number;
}

/** For a store that holds more than the catalog. Fields that the catalog knows nothing of are its own. */
export interface Share {
	/** The SKUs that are the catalog's start with this. With none, they are just those that it lists. */
	prefix: string;
	/** The catalog has been edited since its first load, which leaves traces that the docs allow. */
	isEdited?: boolean;
}

const baseOf = (field: string) => field.split('@')[0];
/** A model that loses its last variant stays, disabled. */
const isHusk = ({ type, variants, status }: Shown) =>
	type === 'configurable' && !variants && status === 'disabled';

const quote = (value: unknown) => (isEmpty(value) ? 'nothing' : JSON.stringify(value));

export class Tally implements Verdict {
	readonly differences: string[] = [];
	compared = 0;

	equal(subject: string, held: unknown, wanted: unknown): void {
		if (isEmpty(held) && isEmpty(wanted)) return;
		this.compared++;
		// Both stores give some numbers as text.
		if (typeof wanted === 'number' && typeof held === 'string') held = Number(held);
		if (!isDeepStrictEqual(held, wanted))
			this.differences.push(`${subject}: the store has ${quote(held)}, not ${quote(wanted)}`);
	}

	/** Every field of either side counts, so a value that the catalog lacks is a difference too. */
	shelves(held: Shelf, wanted: Shelf, exempt: string[], share?: Share): void {
		const known = new Set(Object.values(wanted).flatMap(Object.keys).map(baseOf));
		const isExempt = (field: string) => exempt.includes(field) || (share && !known.has(field));
		for (const sku of Object.keys({ ...wanted, ...held })) {
			if (share && !wanted[sku] && (!share.prefix || (share.isEdited && isHusk(held[sku]))))
				continue;
			this.equal(sku, held[sku] && 'a product', wanted[sku] && 'a product');
			if (!held[sku] || !wanted[sku]) continue;
			for (const field of Object.keys({ ...wanted[sku], ...held[sku] }))
				if (!isExempt(baseOf(field)))
					this.equal(`${sku} ${field}`, held[sku][field], wanted[sku][field]);
		}
	}

	/** Each product has a value of its own. */
	distinct(shelf: Shelf, field: string): void {
		const owners = new Map<unknown, string>();
		for (const [sku, { [field]: value }] of Object.entries(shelf)) {
			const twin = owners.has(value) && `that of ${owners.get(value)}`;
			this.equal(`${sku} ${field}`, value && (twin || 'its own'), 'its own');
			owners.set(value, sku);
		}
	}
}
