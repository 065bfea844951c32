/** What a store holds under a SKU, read through its API. Undefined when it has no such product. */
export function heldIn(store: string, shop: any, sku: string) {
	if (store === 'magento') {
		const { status, body } = shop.admin('GET', `/rest/all/V1/products/${encodeURIComponent(sku)}`);
		if (status === 404) return undefined;
		const custom = body.custom_attributes.map((entry: any) => [entry.attribute_code, entry.value]);
		const variants = body.extension_attributes.configurable_product_links?.length;
		return { ...Object.fromEntries(custom), ...body, enabled: body.status === 1, variants };
	}
	const [product] = shop.admin('GET', `/products?filter[sku]=${encodeURIComponent(sku)}`).body.data;
	if (!product) return undefined;
	const { id, attributes, relationships } = product;
	return {
		id,
		...attributes,
		enabled: attributes.status === 'enabled',
		variants: relationships.variantLinks.data.length,
	};
}
