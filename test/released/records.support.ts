import { cpSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { version } from '../../package.json';

/** `npm run freeze` records the version in package.json before it checks it. */
const FREEZING = process.env.FREEZE === 'true';

if (FREEZING) mkdirSync(join(__dirname, version), { recursive: true });

/** The versions that have a record, each in a folder of its name. */
export const RELEASES = readdirSync(__dirname).filter((name) => /^\d+\.\d+\.\d+$/.test(name));

/** What that release stored under this name. `make` runs only to record it. */
export async function recorded(release: string, name: string, make: () => any): Promise<any> {
	const file = join(__dirname, release, `${name}.json`);
	if (FREEZING && release === version) {
		const lines = Object.entries(await make()).map(
			([key, value]) => `\t${JSON.stringify(key)}: ${JSON.stringify(value)}`,
		);
		writeFileSync(file, `{\n${lines.join(',\n')}\n}\n`);
	}
	return JSON.parse(readFileSync(file, 'utf8'));
}

/** The path of that release's copy of one of the repository's folders. */
export function recordedFolder(release: string, name: string, source: string): string {
	const folder = join(__dirname, release, name);
	if (FREEZING && release === version)
		cpSync(join(__dirname, '../..', source), folder, { recursive: true });
	return folder;
}
