import type { MagentoState } from '../state';
import type { Product } from './product';

export function deleteProduct(product: Product, state: MagentoState): true {
	state.products.remove(product);
	state.urlRewrites.release(`product ${product.id}`);
	state.sourceItems.removeSku(product.sku);
	for (const { file } of product.gallery) state.imageFiles.delete(file);
	return true;
}
