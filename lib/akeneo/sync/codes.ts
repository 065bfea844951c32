import { indexBy } from '../../collections';
import { InputError } from '../../errors';

const LISTED_MAX = 40;

/** Akeneo's database ignores letter case, so a reference may be spelled unlike what it names. */
export const fold = (code: string): string => code.toLowerCase();

export class Codes<T extends { code: string }> {
	private readonly index: Map<string, T>;

	constructor(readonly members: T[]) {
		this.index = indexBy(members, ({ code }) => fold(code));
	}

	get(code: string | null | undefined): T | undefined {
		return code ? this.index.get(fold(code)) : undefined;
	}

	/** Akeneo's own spelling of those that exist. */
	spell(codes: string[]): string[] {
		return [...new Set(codes.flatMap((code) => this.get(code)?.code ?? []))];
	}

	/** For codes that a user typed. The complaint is followed by the unknown one. */
	choose(typed: string[] | undefined, complaint: string): T[] {
		const codes = (typed ?? []).map((code) => String(code).trim()).filter(Boolean);
		return [...new Set(codes.map((code) => this.get(code) ?? this.refuse(code, complaint)))];
	}

	private refuse(code: string, complaint: string): never {
		const known = this.members.slice(0, LISTED_MAX).map((member) => member.code);
		const more = this.members.length - known.length;
		throw new InputError(
			`${complaint} "${code}"`,
			known.length === 0
				? 'Create it in Akeneo, or let the connection view it.'
				: `Choose from: ${known.join(', ')}${more > 0 ? ` and ${more} more` : ''}.`,
		);
	}
}
