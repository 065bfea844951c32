import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const pagesIn = (folder: string) =>
	readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);

test('the reference of operations is current (if not, run `npm run docs`)', () => {
	const fresh = mkdtempSync(join(tmpdir(), 'reference-'));
	execFileSync(process.execPath, ['--import', 'tsx', 'scripts/reference.ts', fresh]);
	const expected = pagesIn(fresh);
	rmSync(fresh, { recursive: true });
	expect(pagesIn('docs/operations')).toEqual(expected);
});
