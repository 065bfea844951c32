import type { Family } from '../../catalog/model';
import { labelIn } from '../../catalog/values';
import { indexBy } from '../../collections';
import { InputError } from '../../errors';
import type { Report } from '../../sync/report';
import { CREATE_DEFAULTS } from '../product/save';
import type { Named } from '../structure-lists';
import { familyCodeFor } from './codes';
import { fold, indexFirst } from './names';
import type { Targets } from './targets';

/** The PIM's families, each with the one in Oro that stands for it. */
export class Families {
	readonly matches = new Map<string, Named>();
	private readonly sources = new Map<string, Family>();
	private readonly byId: Map<string, Named>;
	private readonly fallback?: Named;

	constructor(
		private readonly wanted: Family[],
		held: Named[],
		private readonly locale: string,
	) {
		this.byId = indexBy(held, ({ id }) => id);
		const byCode = indexFirst(held, ({ code = '' }) => fold(code));
		const byLabel = indexFirst(held, ({ name }) => fold(name));
		this.fallback = byCode.get(CREATE_DEFAULTS.family);
		const rules = [
			({ code }: Family) => byCode.get(fold(code)),
			({ code }: Family) => byCode.get(fold(`Akeneo_${code}`)),
			(family: Family) => byLabel.get(fold(labelIn(family, locale, locale))),
		];
		// One to one, so that a product's family in Oro tells which fields were ours.
		for (const rule of rules)
			for (const family of wanted) {
				const match = rule(family);
				if (!match || this.matches.has(family.code) || this.sources.has(match.id)) continue;
				this.matches.set(family.code, match);
				this.sources.set(match.id, family);
			}
	}

	reportTo(report: Report, targets: Targets): void {
		for (const family of this.wanted) {
			const { code } = family;
			const label = labelIn(family, this.locale, this.locale);
			const names = targets.attributeNames(family.attributes);
			const attributes = names.length > 0 ? ` and the attributes: ${names.join(', ')}` : '';
			if (this.matches.has(code)) report.record({ family: code }, 'unchanged');
			else
				report.warn(
					{ family: code },
					`Oro has no product family "${code}", so new products of it go to "${CREATE_DEFAULTS.family}"`,
					`Create it under Products > Product Families, with the code "${familyCodeFor(code)}", the label "${label}"${attributes}.`,
				);
		}
	}

	/** Without a match, a product stays in a family of the shop's own. */
	choose(code: string | null, heldId?: string): Named {
		const own = heldId && !this.sources.has(heldId) ? this.byId.get(heldId) : undefined;
		const family = (code === null ? undefined : this.matches.get(code)) ?? own ?? this.fallback;
		if (family) return family;
		throw new InputError(
			`Oro has no product family "${code ?? CREATE_DEFAULTS.family}"`,
			'Create it under Products > Product Families.',
		);
	}

	codeOf(id?: string): string | null {
		return this.byId.get(id ?? '')?.code ?? null;
	}

	/** The fields that a product had from the PIM, if it has since left that family. */
	formerFields(code: string | null, heldId?: string): string[] {
		const former = this.sources.get(heldId ?? '');
		return former && former.code !== code ? former.attributes : [];
	}
}
