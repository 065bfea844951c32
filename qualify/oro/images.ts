import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import type { Flat } from '../../lib/oro/document';
import { CHECKOUT } from '../../sandbox/n8n/package';
import type { InputItem } from '../workflow';
import { assertRecords, byId, valuesOf } from './shop';
import type { Checks, Shop } from './shop';

const FILE_NAME = 'front.png';
const picture = (name: string): Buffer =>
	readFileSync(join(CHECKOUT, 'sandbox/catalog/files', name));
const [FIRST, SECOND] = ['day-pack.png', 'enamel-mug.png'].map(picture);

const asInput = (content: Buffer): InputItem[] => [
	{ binary: { data: { content, fileName: FILE_NAME, mimeType: 'image/png' } } },
];
const chosen = ({ sku }: Shop): object => ({ product: byId(sku), image: byId(FILE_NAME) });

const imagesOf = async (shop: Shop): Promise<Flat[]> =>
	(await shop.product('images', 'images.image', 'images.types')).images as Flat[];

async function assertHolds(shop: Shop, content: Buffer): Promise<void> {
	const images = await imagesOf(shop);
	assertRecords(images, [{ image: { originalFilename: FILE_NAME, fileSize: content.length } }]);
	const roles = valuesOf(images[0].types as Flat[], 'productImageTypeType');
	assert.deepEqual(roles, ['additional', 'listing', 'main']);
}

export const imageChecks: Checks = {
	async 'image.upload'(run, shop) {
		const twice = [...asInput(FIRST), ...asInput(FIRST)];
		const output = await run({ product: byId(shop.sku) }, twice);
		assertRecords(output, [{ outcome: 'created' }, { outcome: 'unchanged' }]);
		await assertHolds(shop, FIRST);
	},

	async 'image.upload replaces one of the same name'(run, shop) {
		await run({ product: byId(shop.sku), options: { replace: true } }, asInput(SECOND));
		await assertHolds(shop, SECOND);
	},

	async 'image.getAll'(run, shop) {
		const [{ id }] = await imagesOf(shop);
		assertRecords(await run({ product: byId(shop.sku) }), [
			{ id, fileName: FILE_NAME, mimeType: 'image/png', roles: ['main'] },
		]);
	},

	async 'image.download'(_run, shop) {
		const { binary } = await shop.act('image.download', chosen(shop));
		assertRecords(binary, [
			{ data: { fileName: FILE_NAME, mimeType: 'image/png', bytes: SECOND.length } },
		]);
	},

	async 'image.delete'(run, shop) {
		assertRecords(await run(chosen(shop)), [{ deleted: true }]);
		assertRecords(await imagesOf(shop), []);
	},
};
