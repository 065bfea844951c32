import { InputError } from '../errors';
import { parseList, parseText } from './values';

const LISTED_MAX = 15;

const fold = (text: string): string => text.trim().normalize('NFC').toLowerCase();

export interface Names {
	/** The code or id. */
	code: string;
	labels?: Array<string | null | undefined>;
}

/** Finds an option, a family or the like by its code or by one of its labels, in any letter case. */
export class Choices<T> {
	private readonly byCode = new Map<string, T>();
	private readonly byName = new Map<string, Set<T>>();

	constructor(
		readonly members: T[],
		private readonly namesOf: (member: T) => Names,
		/** Where codes are ids that the server made up, the label `38` must beat the id 38. */
		private readonly prefer: 'code' | 'label' = 'code',
	) {
		for (const member of members) {
			const { code, labels = [] } = namesOf(member);
			this.byCode.set(code, member);
			for (const name of prefer === 'code' ? [code, ...labels] : labels) {
				if (name)
					this.byName.set(fold(name), (this.byName.get(fold(name)) ?? new Set<T>()).add(member));
			}
		}
	}

	/** Undefined when nothing matches. Several matches are refused. */
	find(value: unknown, label: string): T | undefined {
		const text = parseText(value, label);
		const named = [...(this.byName.get(fold(text)) ?? [])];
		if (this.byCode.has(text) && (this.prefer === 'code' || named.length === 0))
			return this.byCode.get(text);
		if (named.length <= 1) return named[0];
		const codes = named.map((member) => this.namesOf(member).code);
		throw new InputError(
			`'${label}' has several choices named "${text}"`,
			`Give one of: ${codes.join(', ')}.`,
		);
	}

	get(value: unknown, label: string): T {
		const found = this.find(value, label);
		if (found !== undefined) return found;
		const names = this.members
			.slice(0, LISTED_MAX)
			.map(this.namesOf)
			.map(({ code, labels }) => (this.prefer === 'label' && labels?.[0]) || code);
		const more = this.members.length > LISTED_MAX ? ', …' : '.';
		throw new InputError(
			`'${label}' has no choice "${parseText(value, label)}"`,
			names.length > 0
				? `Create it first, or choose one of: ${names.join(', ')}${more}`
				: 'Create it first.',
		);
	}

	/** From a list or comma-separated text. A label that itself holds a comma is tried whole first. */
	getAll(value: unknown, label: string): T[] {
		const whole = typeof value === 'string' ? this.find(value, label) : undefined;
		if (whole !== undefined) return [whole];
		return [...new Set(parseList(value, label).map((member) => this.get(member, label)))];
	}
}
