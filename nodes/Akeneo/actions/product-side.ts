import { mediaFile, mediaFileSearch } from './mediaFile';
import { product, productModel } from './product';
import { methods } from './product/methods';

export const productResources = [product, productModel, mediaFile];

export const productMethods = {
	...methods,
	listSearch: { ...methods.listSearch, mediaFileSearch },
};
