import { useAction } from '../../support/actions';
import { TYPE, useOro } from '../login.support';

export function useProducts(options?) {
	const oro = useOro(options);
	const action = useAction('oroCommerce', () => ({ [TYPE]: oro.credentials }));
	const row = (sku: string) => oro.state.find('products', 'sku', sku)[0];
	return {
		oro,
		...action,
		row,
		/** The values that the stand-in holds. */
		held: (sku: string): any => row(sku)?.values,
		/** A product's rows in another table. */
		rowsOf: (type: string, sku: string): any[] =>
			oro.state.find(type, 'product', row(sku).id).map(({ values }) => values),
		variantsOf: (sku: string) =>
			oro.state
				.find('productvariantlinks', 'parentProduct', row(sku).id)
				.map(({ values }) => oro.state.get('products', values.product)?.values.sku),
		upsert: (items: object[], options = {}) => action.run('product.upsert', { options }, { items }),
		/** Each item's output or error. */
		tryUpsert: (items: object[], options = {}) =>
			action.run('product.upsert', { options }, { items, onError: 'continueRegularOutput' }),
		writes: () =>
			oro.requests.filter(({ method, path }) => method !== 'GET' && path.includes('/api/')),
	};
}

export const shirts = (count: number, more = {}) =>
	Array.from({ length: count }, (_, n) => ({ sku: `SHIRT-${n}`, name: `Shirt ${n}`, ...more }));
