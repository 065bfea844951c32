import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { buildOnce } from '../../sandbox/n8n/cache';
import { scratchFolder } from './support/terminal';

const writeWhole = async (draft) => writeFileSync(join(draft, 'whole'), '');

test('a build that fails leaves no entry, and the next one starts afresh', async () => {
	const cache = scratchFolder();
	const entry = join(cache, 'entry');
	const failing = buildOnce(entry, async (draft) => {
		writeFileSync(join(draft, 'half'), '');
		throw new Error('Cut short');
	});

	await expect(failing).rejects.toThrow('Cut short');
	expect(readdirSync(cache)).toEqual([]);
	expect(readdirSync(await buildOnce(entry, writeWhole))).toEqual(['whole']);
});

test('the draft of a process that was killed is removed, not waited for', async () => {
	const cache = scratchFolder();
	const { pid } = spawnSync(process.execPath, ['--version']);
	mkdirSync(join(cache, `entry.draft-${pid}-abcdef`));

	await buildOnce(join(cache, 'entry'), writeWhole);

	expect(readdirSync(cache)).toEqual(['entry']);
});

test('a second caller waits for the build under way', async () => {
	const entry = join(scratchFolder(), 'entry');
	const secondBuild = jest.fn(writeWhole);
	let second;

	await buildOnce(entry, async (draft) => {
		await new Promise((waiting) => (second = buildOnce(entry, secondBuild, { progress: waiting })));
		expect(existsSync(entry)).toBe(false);
		await writeWhole(draft);
	});

	expect(readdirSync(await second)).toEqual(['whole']);
	expect(secondBuild).not.toHaveBeenCalled();
});
