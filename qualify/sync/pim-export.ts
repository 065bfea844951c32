import type { AkeneoStandIn } from '../../sandbox/akeneo';
import type { Row, Tables } from './check';
import { listRecords, skuOf } from './pim-records';
import type { PimRecord } from './pim-records';

type Cell = [suffix: string | null, text: string];
type Amount = { amount: string; currency: string; unit: string };

function cellsOf(pim: AkeneoStandIn, type: string, data: unknown): Cell[] {
	switch (type.replace('pim_catalog_', '')) {
		case 'price_collection':
			return (data as Amount[]).map(({ amount, currency }) => [currency, amount]);
		case 'metric':
			return [
				[null, (data as Amount).amount],
				['unit', (data as Amount).unit],
			];
		case 'boolean':
			return [[null, data ? '1' : '0']];
		case 'image': {
			const file = pim.admin('GET', `/media-files/${data}`).body as { original_filename: string };
			return [[null, `${data}/${file.original_filename}`]];
		}
		default:
			return [[null, String(data)]];
	}
}

/** The catalog with the products and models that the PIM holds now, as its CSV export has them. */
export function exportTables(pim: AkeneoStandIn, catalog: Tables): Tables {
	const types = Object.fromEntries(catalog.attributes.map(({ code, type }) => [code, type]));
	const products = listRecords(pim, '/products-uuid');
	const skus = new Map(products.map((product) => [product.uuid, skuOf(product)]));

	function rowOf({ values, associations, ...record }: PimRecord): Row {
		const row: Row = {
			code: record.code ?? '',
			family: record.family ?? '',
			family_variant: record.family_variant ?? '',
			parent: record.parent ?? '',
			enabled: record.enabled ? '1' : '0',
			categories: record.categories.join(),
		};
		for (const [code, list] of Object.entries(values))
			for (const { data, locale, scope } of list)
				for (const [suffix, text] of cellsOf(pim, types[code], data))
					row[[code, locale, scope, suffix].filter(Boolean).join('-')] = text;
		for (const [type, links] of Object.entries(associations)) {
			row[`${type}-products`] = links.products.map((key) => skus.get(key) ?? key).join();
			row[`${type}-product_models`] = links.product_models.join();
		}
		return row;
	}

	const models = listRecords(pim, '/product-models');
	return { ...catalog, products: products.map(rowOf), product_models: models.map(rowOf) };
}
