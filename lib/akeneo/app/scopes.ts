import type { Method } from '../../http/wire';

/** Each level includes those before it. */
const LEVELS = ['read', 'write', 'delete'];

/** Below /api/rest/v1, from Akeneo's "Authentication and authorization" page. The first match counts. */
const AREAS: Array<[route: RegExp, area: string]> = [
	[/^\/(products|products-uuid|product-models|media-files)\//, 'products'],
	[/^\/attributes\/[^/]+\/options\//, 'attribute_options'],
	[/^\/(attributes|attribute-groups|families)\//, 'catalog_structure'],
	[/^\/(categories|category-media-files)\//, 'categories'],
	[/^\/(locales|currencies)\//, 'channel_localization'],
	[/^\/(channels|measurement-families)\//, 'channel_settings'],
	[/^\/association-types\//, 'association_types'],
	[/^\/reference-entities(\/[^/]+\/records|-media-files)\//, 'reference_entity_records'],
	[/^\/reference-entities\//, 'reference_entities'],
	[/^\/asset-(families\/[^/]+\/assets|media-files)\//, 'assets'],
	[/^\/asset-families\//, 'asset_families'],
	[/^\/catalogs\//, 'catalogs'],
];

const AREAS_WITH_DELETE = ['products', 'assets', 'catalogs'];

/** The scope that an app needs for a call, where Akeneo documents one. */
export function scopeFor(method: Method, path: string): string | undefined {
	const area = AREAS.find(([route]) => route.test(`${path}/`))?.[1];
	if (!area) return undefined;
	if (method === 'GET' || path === '/products-uuid/search') return `read_${area}`;
	return `${method === 'DELETE' && AREAS_WITH_DELETE.includes(area) ? 'delete' : 'write'}_${area}`;
}

export function holdsScope(granted: string[], scope: string): boolean {
	const [level, ...area] = scope.split('_');
	const from = LEVELS.indexOf(level);
	if (from < 0) return granted.includes(scope);
	return LEVELS.slice(from).some((higher) => granted.includes([higher, ...area].join('_')));
}

/** Takes a list, or text with spaces or commas between the scopes. */
export function scopesOf(value: unknown): string[] {
	const text = String(value ?? '').toLowerCase();
	return [...new Set(text.split(/[\s,]+/).filter(Boolean))];
}
