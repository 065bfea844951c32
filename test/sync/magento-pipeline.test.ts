import { heldIn } from './held.support';
import { useSync } from './sync.support';

const run = useSync('magento');
const held = (sku: string) => heldIn('magento', run.shop, sku);
const add = (identifier: string) =>
	run.edit(`/products/${identifier}`, { identifier, categories: ['camping'] });

beforeEach(async () => {
	for (let index = 100; index < 220; index++) await add(`P-${index}`);
});

/** Holds the store's writes back until it has been asked for this SKU. */
function holdWritesUntilAskedFor(sku: string) {
	let release: () => void;
	const asked = new Promise<void>((resolve) => (release = resolve));
	run.shop.intercept(async (request: any, proceed: any) => {
		if (request.method === 'POST' && request.path.endsWith('/V1/products')) await asked;
		const reply = await proceed();
		if (request.method === 'GET' && request.target.includes(sku)) release();
		return reply;
	});
}

test('the next page is read from the store while this one is written', async () => {
	holdWritesUntilAskedFor('P-219');
	expect((await run.sync()).summary).toMatchObject({ created: 149, failed: 0 });
});

test('a page that was read ahead is read again when a rename has outdated it', async () => {
	await run.sync();
	const { id } = held('P-219');
	await run.edit('/products/P-219', { identifier: 'A-FIRST' });
	await add('P-219');
	holdWritesUntilAskedFor('P-219');
	expect((await run.sync()).summary).toMatchObject({ created: 1, updated: 1, failed: 0 });
	expect(held('A-FIRST').id).toBe(id);
	expect(held('P-219').id).not.toBe(id);
});
