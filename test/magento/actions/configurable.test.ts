import { byId } from '../../support/actions';
import { CONTINUE, useCatalog } from './catalog.support';

const { run, method, held, addProduct, addAttribute } = useCatalog({ inputLimits: true });
const product = byId('P');
const link = (children, more = {}) =>
	run('configurable.link', { product, children, ...more }, CONTINUE);
const linked = () => held('P').configurable_product_links;
let size;

beforeEach(async () => {
	size = addAttribute('size', 'select', ['S', 'M', 'L']);
	for (const label of ['S', 'M', 'L']) addProduct(label, { size: size[label] });
	await run('product.create', {}, { items: [{ sku: 'P', name: 'P', type_id: 'Configurable' }] });
});

test('links, lists and unlinks children of a parent that is in stock', async () => {
	expect(await method('loadOptions', 'getAxisAttributes')).toContainEqual({
		name: 'size',
		value: 'size',
	});
	await link('S, M', { axes: ['size'] });
	expect(await link('m, L')).toEqual([{ sku: 'P', axes: ['size'], children: ['S', 'M', 'L'] }]);
	expect(held('P').stock_item.is_in_stock).toBe(true);
	await run('configurable.unlink', { product, children: 'M' });
	expect(linked()).toEqual([held('S').id, held('L').id]);
	expect(await run('configurable.getChildren', { product })).toMatchObject([
		{ size: 'S' },
		{ size: 'L' },
	]);
	expect(await run('configurable.getAxes', { product })).toMatchObject([
		{ attribute_code: 'size', options: ['S', 'L'] },
	]);
	await link('M', { replace: true });
	expect(linked()).toEqual([held('M').id]);
});

test.each([
	['S', [], 'no axes'],
	['S', ['name'], "'name' cannot be an axis"],
	['S, Bare', ['size'], `"Bare" has no value for 'size'`],
	['S, Twin', ['size'], '"S" and "Twin" have the same values'],
])('refuses the children %s on the axes %j', async (children, axes, message) => {
	addProduct('Bare');
	addProduct('Twin', { size: size.S });
	expect((await link(children, { axes }))[0].error).toContain(message);
	expect(linked()).toEqual([]);
});
