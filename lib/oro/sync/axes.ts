import type { Listing } from '../../catalog/listing';
import { valueIn } from '../../catalog/values';
import { InputError } from '../../errors';
import type { Shop } from './structure';
import { canBeAxis } from './targets';
import type { AttributeTarget } from './targets';
import { noSuchOption, optionCodes } from './values';

export function axisTargets(codes: string[], { targets }: Shop): AttributeTarget[] {
	return codes.map((code) => {
		const target = targets.byCode.get(code);
		if (target && 'attribute' in target && canBeAxis(target.attribute)) return target;
		throw new InputError(
			`The variants differ by "${code}", which is no Select or Boolean attribute in Oro`,
			"Create it as one under Products > Product Attributes, or map the PIM's attribute to one.",
		);
	});
}

/** What tells a variant from its siblings in Oro. Throws when Oro cannot hold one of its values. */
export function combinationOf({ values }: Listing, axes: AttributeTarget[], shop: Shop): string {
	const parts = axes.map((target) => {
		const { field, attribute, options } = target;
		const value = valueIn(values[field.code], shop.mainLocale);
		if (value === undefined)
			throw new InputError(
				`The variant has no value for its axis "${field.code}"`,
				'Give it one in the PIM, and map that attribute.',
			);
		if (!options) return value;
		const [code] = optionCodes(value, field, shop.mainLocale);
		const option = options.find(code);
		if (option) return option.id;
		throw noSuchOption(attribute.name, options.labelOf(code));
	});
	return JSON.stringify(parts);
}
