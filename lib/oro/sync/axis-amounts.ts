import type { Field, Listing } from '../../catalog/listing';
import { valueIn } from '../../catalog/values';
import type { Report } from '../../sync/report';
import { quoted } from './names';
import type { Shop } from './structure';
import { optionCodes } from './values';

/**
 * The options that Oro lacks for axes that are measurements. The PIM has no list of those, so they
 * are gathered from the variants, and the user learns of them in the same run as of the attribute.
 */
export class AxisAmounts {
	private readonly missing = new Map<Field, Set<string>>();

	constructor(
		fields: Field[],
		private readonly shop: Shop,
	) {
		for (const field of fields)
			if (field.isAxis && field.type === 'select' && field.options.length === 0)
				this.missing.set(field, new Set());
	}

	note(listings: Listing[]): void {
		const { targets, mainLocale } = this.shop;
		for (const [field, labels] of this.missing) {
			const target = targets.attributes.find((candidate) => candidate.field === field);
			for (const { values } of listings)
				for (const label of optionCodes(valueIn(values[field.code], mainLocale), field, mainLocale))
					if (!target?.options?.find(label)) labels.add(label);
		}
	}

	reportTo(report: Report): void {
		for (const [field, labels] of this.missing)
			if (labels.size > 0)
				report.warn(
					{ attribute: field.code },
					`The attribute "${this.shop.targets.nameOf(field)}" needs an option for each amount in use, and lacks ${labels.size}`,
					`Add them under Products > Product Attributes: ${quoted([...labels])}.`,
				);
	}
}
