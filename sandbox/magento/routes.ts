import { optionRoutes } from './attributes/option-routes';
import { attributeRoutes } from './attributes/routes';
import { attributeSetRoutes } from './attributes/set-routes';
import { bulkRoutes } from './bulk/routes';
import { categoryProductRoutes } from './categories/product-routes';
import { categoryRoutes } from './categories/routes';
import { configurableRoutes } from './configurables/routes';
import { sourceRoutes } from './inventory/source-routes';
import { stockRoutes } from './inventory/stock';
import { mediaRoutes } from './media/routes';
import { priceRoutes } from './prices/routes';
import { specialPriceRoutes } from './prices/special-routes';
import { tierPriceRoutes } from './prices/tier-routes';
import { linkRoutes } from './products/link-routes';
import { productRoutes } from './products/routes';
import type { Route } from './rest/route';
import { createSalesRoutes } from './sales';
import type { MagentoState } from './state';
import { storeRoutes } from './stores/routes';

export function createRoutes(state: MagentoState): Route[] {
	return [
		...storeRoutes,
		...productRoutes,
		...linkRoutes,
		...mediaRoutes,
		...configurableRoutes,
		...categoryRoutes,
		...categoryProductRoutes,
		...attributeRoutes,
		...optionRoutes,
		...attributeSetRoutes,
		...priceRoutes,
		...specialPriceRoutes,
		...tierPriceRoutes,
		...stockRoutes,
		...(state.msi ? sourceRoutes : []),
		...bulkRoutes,
		...createSalesRoutes(),
	];
}
