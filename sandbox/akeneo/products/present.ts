import { MEDIA_TYPES, OPTION_TYPES, TYPE } from '../core/attribute-types';
import { isObject, isStrings } from '../core/json';
import type { Json } from '../core/json';
import type { Attribute, Channel, Entity, Value } from '../core/records';
import type { PimState } from '../core/state';
import { encodeCode, flag, link } from '../http/route';
import type { Call } from '../http/route';
import { findUnit, fromStandard, toStandard } from '../structure/units';
import { presentAssociations, presentQuantified } from './associations';
import type { ProductKey } from './associations';
import { completenesses, qualityScore } from './completeness';
import { draftKey, writesDrafts } from './drafts';
import { allCategories, allValues } from './hierarchy';

/** Which values a reply keeps. */
export interface Trim {
	channel?: Channel;
	locales?: string[];
	attributes?: string[];
}

function linkedData(pim: PimState, attribute: string, data: Json): object {
	const describe = (code: string) => ({
		attribute,
		code,
		labels: pim.options.of(attribute).get(code)?.labels,
	});
	return isStrings(data)
		? Object.fromEntries(data.map((code) => [code, describe(code)]))
		: describe(String(data));
}

function hostedMetric(call: Call, attribute: Attribute, data: Json, channel?: Channel): Json {
	const family = call.pim.measurementFamilies.get(attribute.metric_family);
	const unit = isObject(data) && findUnit(family, data.unit);
	if (!unit) return data;
	const target =
		flag(call, 'convert_measurements') &&
		findUnit(family, channel?.conversion_units[attribute.code]);
	if (!target) return { ...data, symbol: unit.symbol };
	const amount = fromStandard(toStandard(Number(data.amount), unit), target);
	return { amount: amount.toFixed(4), unit: target.code, symbol: target.symbol };
}

function presentValue(
	call: Call,
	entity: Entity,
	attribute: Attribute,
	value: Value,
	trim: Trim,
): object {
	const { pim } = call;
	const { type } = attribute;
	const isHosted = pim.edition === 'enterprise';
	const wantsLabels =
		entity.kind === 'product' &&
		OPTION_TYPES.includes(type) &&
		flag(call, 'with_attribute_options');
	return {
		...value,
		...(MEDIA_TYPES.includes(type) && {
			_links: { download: link(call, `/media-files/${encodeCode(String(value.data))}/download`) },
		}),
		...(wantsLabels && { linked_data: linkedData(pim, attribute.code, value.data) }),
		...(isHosted && {
			attribute_type: type,
			reference_data_name: attribute.reference_data_name ?? undefined,
		}),
		...(isHosted &&
			type === TYPE.metric && { data: hostedMetric(call, attribute, value.data, trim.channel) }),
	};
}

function presentValues(call: Call, entity: Entity, key: ProductKey, trim: Trim): object {
	const { pim } = call;
	const locales = trim.locales ?? trim.channel?.locales;
	const isKept = ({ locale, scope }: Value) =>
		(scope === null || !trim.channel || scope === trim.channel.code) &&
		(locale === null || !locales || locales.includes(locale));
	const values: Record<string, object[]> = {};
	for (const [code, entries] of Object.entries(allValues(pim, entity))) {
		const attribute = pim.attributes.get(code);
		if (!attribute || trim.attributes?.includes(code) === false) continue;
		if (code === pim.identifierAttribute && key === 'identifier') continue;
		const kept = entries.filter(isKept);
		if (kept.length > 0)
			values[code] = kept.map((value) => presentValue(call, entity, attribute, value, trim));
	}
	return values;
}

function presentTime({ clock, mislabelsTimes }: PimState, time: number): string {
	return mislabelsTimes
		? new Date(time).toISOString().slice(0, 19) + clock.offsetLabel(time)
		: clock.iso(time);
}

function ownFields(entity: Entity, key: ProductKey): object {
	if (entity.kind === 'product_model')
		return { code: entity.code, family_variant: entity.family_variant };
	const { uuid, identifier, enabled, groups } = entity;
	return { uuid, ...(key === 'identifier' && { identifier }), enabled, groups };
}

export function presentEntity(
	call: Call,
	entity: Entity,
	key: ProductKey,
	trim: Trim = {},
): object {
	const { pim } = call;
	const ratios = () =>
		completenesses(pim, entity).filter(
			({ scope, locale }) =>
				(trim.channel?.code ?? scope) === scope && (trim.locales?.includes(locale) ?? true),
		);
	return {
		...ownFields(entity, key),
		family: entity.family,
		parent: entity.parent,
		categories: allCategories(pim, entity),
		values: presentValues(call, entity, key, trim),
		created: presentTime(pim, entity.created),
		updated: presentTime(pim, entity.updated),
		associations: presentAssociations(pim, key, entity),
		quantified_associations: presentQuantified(pim, key, entity),
		...(pim.edition === 'enterprise' && {
			metadata: {
				workflow_status:
					(writesDrafts(call) && pim.drafts.get(draftKey(entity))?.status) || 'working_copy',
			},
		}),
		...(flag(call, 'with_quality_scores') && {
			quality_scores: ratios().map((ratio) => ({ ...ratio, data: qualityScore(ratio.data) })),
		}),
		...(flag(call, 'with_completenesses') &&
			entity.kind === 'product' && { completenesses: ratios() }),
	};
}
