import type { OroClient } from '../../../lib/oro/client';
import type { Resource } from '../../shared/actions/operation';
import { image } from './image';
import { searchImages } from './image/shared';
import { product } from './product';
import {
	getProductColumns,
	getProductFields,
	getProductFilterFields,
	searchProducts,
} from './product/methods';

export const productResources: Array<Resource<OroClient>> = [product, image];

export const productMethods = {
	listSearch: { searchImages, searchProducts },
	resourceMapping: { getProductColumns },
	loadOptions: { getProductFields, getProductFilterFields },
};
