import { bulk } from './bulk';
import { configurable, getAxisAttributes } from './configurable';
import { getImageRoles, media, searchProductImages } from './media';
import { price } from './price';
import { product } from './product';
import { getProductFields, getProductFilterFields, searchProducts } from './product/methods';
import { stock } from './stock';
import { searchSources } from './stock/sources';

export const productResources = [product, media, configurable, price, stock, bulk];

export const productMethods = {
	listSearch: { searchProducts, searchProductImages, searchSources },
	loadOptions: { getProductFilterFields, getImageRoles, getAxisAttributes },
	resourceMapping: { getProductFields },
};
