import { DAY_MS } from '../core/clock';
import { fail, unprocessable } from '../core/errors';
import { fold, isStrings } from '../core/json';
import type { Json } from '../core/json';
import { idOf } from '../core/records';
import type { Channel, Entity } from '../core/records';
import type { PimState } from '../core/state';
import { booleanValue, listValue, textValue, wrongValue } from '../http/search';
import type { Condition, Filters } from '../http/search';
import { categoriesBelow, existingCategory } from '../structure/categories';
import { completeness, qualityScore } from './completeness';
import { allCategories, lastChange, lastLinkedChange, lineage, variantsOf } from './hierarchy';
import {
	COMPARISONS,
	identifierList,
	membership,
	numberOperators,
	presence,
	textOperators,
	timeOperators,
} from './operators';
import type { Operators } from './operators';

const ON_ALL_LOCALES: Record<string, string> = {
	'GREATER THAN ON ALL LOCALES': '>',
	'GREATER OR EQUALS THAN ON ALL LOCALES': '>=',
	'LOWER THAN ON ALL LOCALES': '<',
	'LOWER OR EQUALS THAN ON ALL LOCALES': '<=',
};

export const existingChannel = (pim: PimState, code: string): Channel =>
	pim.channels.get(code) ?? fail(unprocessable(`Scope "${code}" does not exist.`));

function categoryOperators(pim: PimState): Operators {
	const read = (entity: Entity) => allCategories(pim, entity);
	const named = (condition: Condition) =>
		listValue(condition).map((code) => existingCategory(pim, code));
	const direct = membership(read, named);
	const inTree = membership(read, (condition) => [
		...named(condition),
		...categoriesBelow(pim, named(condition)).map(({ code }) => code),
	]);
	return {
		...direct,
		'IN CHILDREN': inTree.IN,
		'NOT IN CHILDREN': inTree['NOT IN'],
		UNCLASSIFIED: () => (entity) => read(entity).length === 0,
		'IN OR UNCLASSIFIED': (condition) => {
			const isIn = direct.IN(condition);
			return (entity) => read(entity).length === 0 || isIn(entity);
		},
	};
}

function dateOperators(pim: PimState, read: (entity: Entity) => number): Operators {
	const parse = ({ property }: Condition, value?: Json) => {
		const time = pim.clock.parseLocal(String(value));
		if (!Number.isNaN(time)) return time;
		throw unprocessable(
			`Property "${property}" expects a string with the format "yyyy-mm-dd H:i:s" as data, "${value}" given.`,
		);
	};
	return {
		...timeOperators(read, parse),
		'SINCE LAST N DAYS': (condition) => {
			if (!Number.isInteger(condition.value)) throw wrongValue(condition, 'an integer');
			const since = pim.clock.stamp() - Number(condition.value) * DAY_MS;
			return (entity) => read(entity) > since;
		},
	};
}

function completenessFilters(
	pim: PimState,
	query: URLSearchParams,
	kind: Entity['kind'],
): Filters<Entity> {
	/** A record's completeness in each locale that the condition covers. */
	function ratiosFor({ property, operator, context }: Condition): (entity: Entity) => number[] {
		const scope = context.scope ?? query.get('search_scope');
		if (typeof scope !== 'string')
			throw unprocessable(`Property "${property}" expects a valid scope.`);
		const channel = existingChannel(pim, scope);
		if (operator in ON_ALL_LOCALES && !isStrings(context.locales))
			throw unprocessable(`Property "${property}" expects an array with the key "locales".`);
		const locales = [context.locales ?? context.locale ?? channel.locales].flat().map(String);
		const inactive = locales.find((locale) => !pim.isLocaleActive(locale));
		if (inactive) throw unprocessable(`Locale "${inactive}" does not exist or is not activated.`);
		return (entity) =>
			locales.flatMap((locale) => completeness(pim, entity, channel, locale) ?? []);
	}
	const ofProduct: Operators[string] = (condition) => {
		const { operator, value } = condition;
		const ratios = ratiosFor(condition);
		if (typeof value !== 'number') throw wrongValue(condition, 'a numeric');
		const holds = (ratio: number) =>
			COMPARISONS[ON_ALL_LOCALES[operator] ?? operator](ratio, value);
		return (entity) => {
			const all = ratios(entity);
			return all.some(holds) && (!(operator in ON_ALL_LOCALES) || all.every(holds));
		};
	};
	const ofModel: Operators[string] = (condition) => {
		const ratios = ratiosFor(condition);
		const holds = (ratio: number) => (ratio === 100) !== condition.operator.endsWith('INCOMPLETE');
		return (entity) => {
			const all = variantsOf(pim, idOf(entity)).flatMap(ratios);
			return all.some(holds) && (condition.operator.startsWith('AT LEAST') || all.every(holds));
		};
	};
	const operators =
		kind === 'product'
			? Object.keys({ ...COMPARISONS, ...ON_ALL_LOCALES }).map((operator) => [operator, ofProduct])
			: ['AT LEAST COMPLETE', 'AT LEAST INCOMPLETE', 'ALL COMPLETE', 'ALL INCOMPLETE'].map(
					(operator) => [operator, ofModel],
				);
	return {
		completeness: Object.fromEntries(operators),
		quality_score: {
			IN: (condition) => {
				if (!condition.context.locale)
					throw unprocessable('Property "quality_score" expects a valid locale.');
				const ratios = ratiosFor(condition);
				return membership((entity) => ratios(entity).map(qualityScore)).IN(condition);
			},
		},
	};
}

function productFilters(pim: PimState, parent: Operators): Filters<Entity> {
	const identifier = (entity: Entity) => (entity.kind === 'product' ? entity.identifier : null);
	const groups = (entity: Entity) => (entity.kind === 'product' ? entity.groups : []);
	return {
		uuid: membership((entity) => [idOf(entity)], identifierList),
		identifier: {
			...textOperators(identifier),
			...membership((entity) => [identifier(entity)], identifierList),
		},
		enabled: numberOperators(
			(entity) => Number(entity.kind === 'product' && entity.enabled),
			(condition) => Number(booleanValue(condition)),
			['=', '!='],
		),
		groups: { ...membership(groups), ...presence((entity) => groups(entity).length > 0) },
		parent: {
			...parent,
			// `=` reaches all descendants, while `IN` reaches only the direct children.
			'=': (condition) => {
				const wanted = fold(textValue(condition));
				return (entity) =>
					lineage(pim, entity).some(
						(holder) => holder.parent !== null && fold(holder.parent) === wanted,
					);
			},
		},
	};
}

export function fieldFilters(
	pim: PimState,
	query: URLSearchParams,
	kind: Entity['kind'],
): Filters<Entity> {
	const families = (condition: Condition) =>
		listValue(condition).map(
			(code) =>
				pim.families.get(code)?.code ??
				fail(unprocessable(`Object "family" with code "${code}" does not exist`)),
		);
	const parent = {
		IN: membership((entity) => [entity.parent]).IN,
		...presence((entity) => entity.parent !== null),
	};
	return {
		family: {
			...membership((entity) => [entity.family], families),
			...presence((entity) => entity.family !== null),
		},
		categories: categoryOperators(pim),
		created: dateOperators(pim, (entity) => entity.created),
		updated: dateOperators(pim, (entity) => lastChange(pim, entity)),
		...(pim.edition === 'enterprise' && {
			updated_including_linked_entities: dateOperators(pim, (entity) =>
				Math.max(lastChange(pim, entity), lastLinkedChange(pim, entity)),
			),
		}),
		...completenessFilters(pim, query, kind),
		...(kind === 'product'
			? productFilters(pim, parent)
			: { parent, identifier: membership((entity) => [idOf(entity)], identifierList) }),
	};
}
