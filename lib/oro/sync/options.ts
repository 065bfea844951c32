import type { Field } from '../../catalog/listing';
import { labelIn } from '../../catalog/values';
import { indexBy } from '../../collections';
import type { Named } from '../structure-lists';
import { fold, indexFirst } from './names';

/** A select's options in Oro, found for the PIM's. */
export class Options {
	private readonly labels: Map<string, string>;
	private readonly byId: Map<string, Named>;
	private readonly byName: Map<string, Named>;
	private readonly byFoldedName: Map<string, Named>;

	constructor(
		field: Field,
		readonly held: Named[],
		locale: string,
	) {
		this.labels = new Map(
			field.options.map((option) => [option.code, labelIn(option, locale, locale)]),
		);
		this.byId = indexBy(held, ({ id }) => id);
		this.byName = indexFirst(held, ({ name }) => name);
		this.byFoldedName = indexFirst(held, ({ name }) => fold(name));
	}

	labelOf(code: string): string {
		return this.labels.get(code) ?? code;
	}

	find(code: string): Named | undefined {
		const named = (name: string): Named | undefined =>
			this.byName.get(name) ?? this.byFoldedName.get(fold(name));
		// Oro makes an ID from the label, so the ID 105 may be the size 10.5 (seen on Oro 6.1.11).
		const identified = /^\d+$/.test(code) ? undefined : this.byId.get(code.toLowerCase());
		return named(this.labelOf(code)) ?? named(code) ?? identified;
	}

	nameOf(id: string): string {
		return this.byId.get(id)?.name ?? id;
	}
}
