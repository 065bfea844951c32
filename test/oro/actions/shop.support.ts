import { build } from '../../../lib/oro/document';
import { useAction } from '../../support/actions';
import { TYPE, useOro } from '../login.support';

export function useShop(options?) {
	const oro = useOro(options);
	return {
		oro,
		...useAction('oroCommerce', () => ({ [TYPE]: oro.credentials })),
		held: (type: string): any[] => oro.state.all(type).map(({ id, values }) => ({ id, ...values })),
		writes: () =>
			oro.requests
				.filter(({ method, path }) => method !== 'GET' && path.includes('/api/'))
				.map(({ method, path }) => `${method} ${path.replace('/admin/api', '')}`),
	};
}

/** The first unit is the primary one. */
export function addProduct(oro, sku: string, units = ['item']): string {
	const precisions = units.map((id) => ({
		type: 'productunitprecisions',
		attributes: { precision: 0, conversionRate: 1, sell: true },
		links: { unit: { type: 'productunits', id } },
	}));
	const body = build({
		type: 'products',
		attributes: { sku },
		links: {
			names: [{ type: 'productnames', attributes: { string: sku, fallback: null } }],
			attributeFamily: { type: 'attributefamilies', id: '1' },
			inventory_status: { type: 'prodinventorystatuses', id: 'in_stock' },
			primaryUnitPrecision: precisions[0],
			unitPrecisions: precisions,
		},
	});
	return oro.admin('POST', '/products', body).body.data.id;
}

export function addProducts(oro, count: number): string[] {
	const skus = Array.from({ length: count }, (_, n) => `SKU-${n}`);
	for (const sku of skus) addProduct(oro, sku);
	return skus;
}

export const goOn = (items: object[]) => ({ items, onError: 'continueRegularOutput' as const });
