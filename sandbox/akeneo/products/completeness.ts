import { TYPE } from '../core/attribute-types';
import { isObject } from '../core/json';
import type { Attribute, Channel, Entity } from '../core/records';
import type { PimState } from '../core/state';
import { findValue } from './hierarchy';

function isFilled(
	pim: PimState,
	entity: Entity,
	attribute: Attribute,
	channel: Channel,
	locale: string,
): boolean {
	const data = findValue(pim, entity, attribute.code, {
		locale: attribute.localizable ? locale : null,
		scope: attribute.scopable ? channel.code : null,
	})?.data;
	if (attribute.type !== TYPE.prices || !Array.isArray(data)) return data !== undefined;
	return channel.currencies.every((currency) =>
		data.some((price) => isObject(price) && price.currency === currency),
	);
}

/** The share of the family's required attributes that are filled. Without a family there is none. */
export function completeness(
	pim: PimState,
	entity: Entity,
	channel: Channel,
	locale: string,
): number | undefined {
	const family = pim.families.get(entity.family);
	if (!family || !channel.locales.includes(locale)) return undefined;
	const required = (family.attribute_requirements[channel.code] ?? [])
		.flatMap((code) => pim.attributes.get(code) ?? [])
		.filter(({ available_locales: locales }) => locales.length === 0 || locales.includes(locale));
	const filled = required.filter((attribute) => isFilled(pim, entity, attribute, channel, locale));
	return required.length === 0 ? 100 : Math.floor((100 * filled.length) / required.length);
}

/** Akeneo weighs several criteria; the stand-in grades completeness alone, on Akeneo's scale. */
export const qualityScore = (ratio: number): string =>
	'EDCBAA'[Math.max(0, Math.floor(ratio / 10) - 5)];

export function completenesses(
	pim: PimState,
	entity: Entity,
): Array<{ scope: string; locale: string; data: number }> {
	return pim.channels.all().flatMap((channel) =>
		channel.locales.flatMap((locale) => {
			const data = completeness(pim, entity, channel, locale);
			return data === undefined ? [] : [{ scope: channel.code, locale, data }];
		}),
	);
}
