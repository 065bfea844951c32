import { useSync, value } from './sync.support';

export const usd = (amount: string) => value([{ amount, currency: 'USD' }]);

/** `useSync` for Magento, with ways to read and change the shop as its admin would. */
export function useMagento() {
	const world = useSync('magento');

	function save(product: object, view = 'all') {
		const { status, body } = world.shop.admin('POST', `/rest/${view}/V1/products`, { product });
		if (status !== 200) throw new Error(`The shop refused the product: ${JSON.stringify(body)}`);
	}

	function held(sku: string, view = 'all') {
		const path = `/rest/${view}/V1/products/${encodeURIComponent(sku)}`;
		const { status, body } = world.shop.admin('GET', path);
		if (status === 404) return undefined;
		const custom = body.custom_attributes.map((entry: any) => [entry.attribute_code, entry.value]);
		return { ...body, ...body.extension_attributes, ...Object.fromEntries(custom) };
	}

	return {
		world,
		held,
		save,
		edit: world.edit,
		addOwn: (sku: string, more = {}) =>
			save({ sku, name: sku, attribute_set_id: 4, type_id: 'simple', price: 1, ...more }),
		add: (identifier: string, values: object, more = {}) =>
			world.edit(`/products/${encodeURI(identifier)}`, {
				identifier,
				family: 'camping_gear',
				categories: ['camping'],
				values,
				...more,
			}),
		/** Syncs, and checks that the preview said the same and that nothing is then left to write. */
		async settle(parameters: any = {}) {
			const preview = await world.sync({ ...parameters, preview: true });
			expect(preview.writes).toEqual([]);
			const options = { ...parameters.options, listChanges: true };
			const result = await world.sync({ ...parameters, options });
			expect(result.error?.message).toBeUndefined();
			const sorted = (changes: object[]) => changes.map((one) => JSON.stringify(one)).sort();
			expect(sorted(preview.changes)).toEqual(sorted(result.changes));
			expect((await world.sync(parameters)).writes).toEqual([]);
			return result;
		},
	};
}
