import { json } from '../kit/server';
import type { Edition } from './core/state';
import { catalogRoutes } from './enterprise/catalogs';
import { libraryRoutes } from './enterprise/library-routes';
import { enterpriseProductRoutes } from './enterprise/product-routes';
import type { Route } from './http/route';
import { mediaRoutes } from './media/routes';
import { productRoutes } from './products/routes';
import { attributeGroups, attributeOptions, attributes } from './structure/attributes';
import { categories } from './structure/categories';
import { families, familyVariants } from './structure/families';
import { measurementRoutes } from './structure/measurements';
import { resourceRoutes } from './structure/resource';
import { associationTypes, channels, localizationRoutes } from './structure/settings';

/** The hosted edition calls itself Serenity, and its version is the time of its release. */
const SYSTEM_INFORMATION = {
	community: { version: '7.0', edition: 'CE' },
	enterprise: { version: '20260105090000', edition: 'Serenity' },
};

const absent = (route: Route): Route => ({ ...route, isAbsent: true });

export function apiRoutes(edition: Edition): Route[] {
	return [
		{
			method: 'GET',
			path: '/system-information',
			handle: () => json(200, SYSTEM_INFORMATION[edition]),
		},
		// These come first, since a product's route also matches `SKU/draft`.
		...(edition === 'enterprise'
			? [...enterpriseProductRoutes, ...libraryRoutes, ...catalogRoutes]
			: enterpriseProductRoutes.filter(({ method }) => method !== 'GET').map(absent)),
		...productRoutes,
		...mediaRoutes,
		...resourceRoutes(families),
		...resourceRoutes(familyVariants),
		...resourceRoutes(attributes),
		...resourceRoutes(attributeOptions),
		...resourceRoutes(attributeGroups),
		...resourceRoutes(associationTypes),
		...resourceRoutes(categories),
		...resourceRoutes(channels),
		...localizationRoutes,
		...measurementRoutes,
	];
}
