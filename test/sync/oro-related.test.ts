import { MARKED, one, useOro } from './oro.support';

const { setup, admin, shelf, idOf, edit, sync } = useOro();
const substitute = (sku: string, products: string[]) =>
	edit(`/products/${sku}`, { associations: { SUBSTITUTION: { products } } });
const causes = ({ problems }: any) => problems.map(({ cause }: any) => cause).join('\n');

test("substitutes become related products as previewed, and the shop's own stay", async () => {
	await edit('/products/OWN', { identifier: 'OWN', categories: ['camping'] });
	await sync();
	setup.pim.admin('DELETE', '/products/OWN');
	await substitute('MAT-FOAM', ['CAFE-SET', 'SKILLET-26']);
	await sync(MARKED);
	const relationships = {
		product: one('products', idOf('MAT-FOAM')),
		relatedItem: one('products', idOf('OWN')),
	};
	admin('POST', '/relatedproducts', { data: { type: 'relatedproducts', relationships } });

	await edit('/products/NEW', { identifier: 'NEW', categories: ['camping'] });
	await edit('/products/SKILLET-26', { identifier: 'SKILLET-28' });
	await substitute('MAT-FOAM', ['NEW', 'SKILLET-28']);
	const preview = await sync({ ...MARKED, preview: true });
	expect(preview.writes).toEqual([]);
	expect((await sync(MARKED)).changes).toEqual(preview.changes);
	expect((await shelf())['MAT-FOAM'].related).toEqual(['NEW', 'OWN', 'SKILLET-28']);
	expect((await sync(MARKED)).writes).toEqual([]);
});

test("a relation past Oro's limit gives a warning, and does not cost the product", async () => {
	const extra = Array.from({ length: 26 }, (_, index) => `EXTRA-${index}`);
	for (const identifier of extra)
		await edit(`/products/${identifier}`, { identifier, categories: ['camping'] });
	await substitute('MAT-FOAM', extra);
	const result = await sync(MARKED);
	expect(result.summary.failed).toBe(0);
	expect(causes(result)).toContain('because of the limit of relations');
	expect((await shelf())['MAT-FOAM'].related).toHaveLength(25);
});

test('without the permission, the products arrive and one warning says what is missing', async () => {
	setup.shop.denyPermission('relatedproducts', 'view');
	const result = await sync(MARKED);
	expect(result.summary).toMatchObject({ created: 29, failed: 0 });
	expect(causes(result)).toContain('Related products are not synced');
});
