import { json } from '../../kit/server';
import { fail, notFound } from '../core/errors';
import type { AssociationType, Channel } from '../core/records';
import { resolveCode, resolveCodes } from '../core/references';
import type { PimState } from '../core/state';
import type { Table } from '../core/table';
import { paginate, where } from '../http/paging';
import { link } from '../http/route';
import type { Route } from '../http/route';
import { equalsBoolean, searchPredicate } from '../http/search';
import { BLANK, CODED_FIELDS } from './resource';
import type { Resource } from './resource';
import { findUnit } from './units';

export const channels: Resource<Channel> = {
	path: '/channels',
	kind: 'channel',
	subject: 'channels',
	noun: 'Channel',
	fields: {
		...CODED_FIELDS,
		currencies: ['codes', []],
		locales: ['codes', []],
		category_tree: ['text'],
		conversion_units: ['textMap', {}],
	},
	table: ({ pim }) => pim.channels,
	settle({ pim, record, reject }) {
		record.locales = resolveCodes(pim.locales, 'locales', 'locale', record.locales);
		record.currencies = resolveCodes(pim.currencies, 'currencies', 'currency', record.currencies);
		for (const property of ['locales', 'currencies'] as const) {
			if (record[property].length === 0)
				reject(property, 'This collection should contain 1 element or more.');
		}
		for (const code of record.currencies) {
			if (!pim.currencies.get(code)?.enabled)
				reject('currencies', `The currency "${code}" has to be activated.`);
		}
		for (const [attribute, unit] of Object.entries(record.conversion_units)) {
			const family = pim.measurementFamilies.get(pim.attributes.get(attribute)?.metric_family);
			if (!findUnit(family, unit))
				reject(
					'conversion_units',
					`The unit "${unit}" does not exist or does not belong to the default metric family of the given attribute "${attribute}".`,
				);
		}
		if (!record.category_tree) return reject('category_tree', BLANK);
		record.category_tree = resolveCode(
			pim.categories,
			'category_tree',
			'category',
			record.category_tree,
		);
		if (pim.categories.get(record.category_tree)?.parent)
			reject('category_tree', `The category "${record.category_tree}" has to be a root category.`);
	},
};

export const associationTypes: Resource<AssociationType> = {
	path: '/association-types',
	kind: 'association_type',
	subject: 'association types',
	noun: 'Association type',
	fields: { ...CODED_FIELDS, is_quantified: ['boolean', false], is_two_way: ['boolean', false] },
	immutable: ['is_quantified', 'is_two_way'],
	table: ({ pim }) => pim.associationTypes,
};

function switchRoutes(
	subject: 'locales' | 'currencies',
	noun: string,
	isEnabled: (pim: PimState, code: string) => boolean,
): Route[] {
	const table = (pim: PimState): Table<{ code: string }> => pim[subject];
	const present = (pim: PimState, code: string) => ({ code, enabled: isEnabled(pim, code) });
	return [
		{
			method: 'GET',
			path: `/${subject}`,
			subject,
			handle(call) {
				const { pim } = call;
				const enabled = {
					'=': equalsBoolean(({ code }: { code: string }) => isEnabled(pim, code)),
				};
				// Only the hosted editions filter currencies.
				const canFilter = subject === 'locales' || pim.edition === 'enterprise';
				const matches = canFilter ? searchPredicate(call.query, { enabled }) : () => true;
				return paginate(call, {
					read: () => where(table(pim).after(), matches),
					present: ({ code }) => ({
						_links: { self: link(call, `/${subject}/${code}`) },
						...present(pim, code),
					}),
				});
			},
		},
		{
			method: 'GET',
			path: `/${subject}/:code`,
			subject,
			handle: ({ pim, params }) =>
				json(
					200,
					present(pim, table(pim).get(params.code)?.code ?? fail(notFound(noun, params.code))),
				),
		},
	];
}

export const localizationRoutes: Route[] = [
	...switchRoutes('locales', 'Locale', (pim, code) => pim.isLocaleActive(code)),
	...switchRoutes(
		'currencies',
		'Currency',
		(pim, code) => pim.currencies.get(code)?.enabled === true,
	),
];
