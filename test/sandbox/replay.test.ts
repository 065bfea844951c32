import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { startStandIns } from '../../sandbox/stand-ins';
import { describeWithShared, sharedPath } from '../support/shared-data';

for (const [service, server, firstRecording] of [
	['magento', 'Magento 2.4.4', '01-products-save.json'],
	['oro', 'OroCommerce 6.1.11', '01-product-create.json'],
]) {
	const folder = sharedPath(service, 'recordings');
	const recordings = existsSync(folder) ? readdirSync(folder) : [];

	describeWithShared(`the stand-in against recordings of a real ${server}`, () => {
		let standIns;
		let scratch;

		// One store serves them all, as one store did when they were recorded.
		beforeAll(async () => {
			standIns = await startStandIns();
			scratch = mkdtempSync(join(tmpdir(), 'replay-'));
			writeFileSync(join(scratch, 'credentials.json'), JSON.stringify(standIns.credentials));
		});

		afterAll(async () => {
			await standIns.close();
			rmSync(scratch, { recursive: true });
		});

		test('has recordings to play', () => {
			expect(recordings).toContain(firstRecording);
		});

		test.each(recordings)('%s shows no difference', async (name) => {
			const files = [join(scratch, 'credentials.json'), join(folder, name)];
			const output = await new Promise((resolve) =>
				execFile(
					process.execPath,
					[sharedPath('tools', 'replay.mjs'), ...files],
					(_, out, errors) => resolve(out + errors),
				),
			);

			expect(output).toBe(`ok   ${name}\n1 passed, 0 failed\n`);
		});
	});
}
