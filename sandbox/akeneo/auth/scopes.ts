import type { Edition } from '../core/state';
import type { Action, Subject } from '../http/route';

const AREAS: Record<Subject, string> = {
	products: 'products',
	families: 'catalog_structure',
	'family variants': 'catalog_structure',
	attributes: 'catalog_structure',
	'attribute groups': 'catalog_structure',
	'attribute options': 'attribute_options',
	'association types': 'association_types',
	categories: 'categories',
	channels: 'channel_settings',
	'measurement families': 'channel_settings',
	locales: 'channel_localization',
	currencies: 'channel_localization',
	'reference entities': 'reference_entities',
	'reference entity records': 'reference_entity_records',
	'asset families': 'asset_families',
	assets: 'assets',
	catalogs: 'catalogs',
};

/** Each level includes those before it. */
const LEVELS = ['read', 'write', 'delete'];
const ACTIONS: Action[] = ['list', 'create or update', 'delete'];

const upTo = (levels: number, ...areas: string[]): string[] =>
	areas.flatMap((area) => LEVELS.slice(0, levels).map((level) => `${level}_${area}`));

export const IDENTITY_SCOPES = ['openid', 'profile', 'email'];

const COMMUNITY_SCOPES = [
	...IDENTITY_SCOPES,
	...upTo(3, 'products'),
	...upTo(
		2,
		'catalog_structure',
		'attribute_options',
		'categories',
		'channel_settings',
		'association_types',
	),
	...upTo(1, 'channel_localization'),
];

const ENTERPRISE_SCOPES = [
	...COMMUNITY_SCOPES,
	...upTo(3, 'catalogs', 'assets'),
	...upTo(2, 'asset_families', 'reference_entities', 'reference_entity_records', 'workflow_tasks'),
	...upTo(1, 'workflows', 'workflow_step_assignees', 'suggestions'),
	'create_suggestions',
	'manage_suggestions',
];

/** Unknown scopes are dropped without an error. */
export function knownScopes(edition: Edition, list: string): string[] {
	const known = edition === 'enterprise' ? ENTERPRISE_SCOPES : COMMUNITY_SCOPES;
	return [...new Set(list.split(' '))].filter((scope) => known.includes(scope));
}

export function holdsScope(held: string[], scope: string): boolean {
	const [, level, area] = /^(read|write|delete)_(.+)$/.exec(scope) ?? [];
	if (!level) return held.includes(scope);
	return LEVELS.slice(LEVELS.indexOf(level)).some((higher) => held.includes(`${higher}_${area}`));
}

export const scopesAllow = (held: string[], action: Action, subject: Subject): boolean =>
	holdsScope(held, `${LEVELS[ACTIONS.indexOf(action)]}_${AREAS[subject]}`);
