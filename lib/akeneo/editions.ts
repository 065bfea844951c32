import { isApiError } from '../errors';

const ENTERPRISE = 'They are part of the Enterprise Edition.';

const FEATURES: Array<[route: RegExp, name: string, remedy: string]> = [
	[/^\/reference-entities/, 'reference entities', ENTERPRISE],
	[/^\/asset-/, 'assets', ENTERPRISE],
	[/^\/catalogs/, 'catalogs for apps', 'They are part of the editions that Akeneo hosts.'],
];

/** An edition that lacks a feature has no route for it, which must not pass for a missing record. */
export async function needingEdition<T>(path: string, call: Promise<T>): Promise<T> {
	try {
		return await call;
	} catch (error) {
		const feature = FEATURES.find(([route]) => route.test(path));
		if (!feature || !isApiError(error, 'notFound')) throw error;
		if (!error.facts.vendorMessage?.startsWith('No route found')) throw error;
		const [, name, remedy] = feature;
		throw error.with({ kind: 'permission', message: `This Akeneo has no ${name}`, remedy });
	}
}
