import { isDeepStrictEqual } from 'node:util';
import { isEmpty } from './shelf';
import type { Shelf } from './shelf';

export interface Verdict {
	/** One line for each value that the store does not hold as the CSV files have it. */
	differences: string[];
	/** Values that at least one side has. Two empty ones are compared, but not counted. */
	compared: number;
}

const quote = (value: unknown) => (isEmpty(value) ? 'nothing' : JSON.stringify(value));

export class Tally implements Verdict {
	readonly differences: string[] = [];
	compared = 0;

	equal(subject: string, held: unknown, wanted: unknown) {
		if (isEmpty(held) && isEmpty(wanted)) return;
		this.compared++;
		// Both stores give some numbers as text.
		if (typeof wanted === 'number' && typeof held === 'string') held = Number(held);
		if (!isDeepStrictEqual(held, wanted))
			this.differences.push(`${subject}: the store has ${quote(held)}, not ${quote(wanted)}`);
	}

	/** Every field of either side counts, so a value that the catalog lacks is a difference too. */
	shelves(held: Shelf, wanted: Shelf, isExempt: (field: string) => boolean) {
		for (const sku of Object.keys({ ...wanted, ...held })) {
			this.equal(sku, held[sku] && 'a product', wanted[sku] && 'a product');
			if (!held[sku] || !wanted[sku]) continue;
			for (const field of Object.keys({ ...wanted[sku], ...held[sku] }))
				if (!isExempt(field.split('@')[0]))
					this.equal(`${sku} ${field}`, held[sku][field], wanted[sku][field]);
		}
	}

	/** Each product has a value of its own. */
	distinct(shelf: Shelf, field: string) {
		const owners = new Map<unknown, string>();
		for (const [sku, { [field]: value }] of Object.entries(shelf)) {
			const twin = owners.has(value) && `that of ${owners.get(value)}`;
			this.equal(`${sku} ${field}`, value && (twin || 'its own'), 'its own');
			owners.set(value, sku);
		}
	}
}
