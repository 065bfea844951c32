import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { startMagento } from '../../sandbox/magento';
import { describeWithShared, sharedPath } from '../support/shared-data';

const folder = sharedPath('magento', 'recordings');
const recordings = existsSync(folder) ? readdirSync(folder) : [];

describeWithShared('the Magento stand-in against recordings of a real 2.4.4 store', () => {
	let magento;
	let scratch;

	// One store serves them all, as one store did when they were recorded.
	beforeAll(async () => {
		magento = await startMagento();
		scratch = mkdtempSync(join(tmpdir(), 'magento-replay-'));
		const credentials = { magentoIntegrationApi: magento.credentials };
		writeFileSync(join(scratch, 'credentials.json'), JSON.stringify(credentials));
	});

	afterAll(async () => {
		await magento.close();
		rmSync(scratch, { recursive: true });
	});

	test('has recordings to play', () => {
		expect(recordings).toContain('01-products-save.json');
	});

	test.each(recordings)('%s shows no difference', async (name) => {
		const files = [join(scratch, 'credentials.json'), join(folder, name)];
		const output = await new Promise((resolve) =>
			execFile(process.execPath, [sharedPath('tools', 'replay.mjs'), ...files], (_, out, errors) =>
				resolve(out + errors),
			),
		);

		expect(output).toBe(`ok   ${name}\n1 passed, 0 failed\n`);
	});
});
