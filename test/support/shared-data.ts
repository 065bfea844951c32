import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** Recordings, specs and Akeneo's demo catalog lie beside the checkout, under their own licences. */
export const sharedPath = (...parts: string[]) => resolve(__dirname, '../../../shared', ...parts);

export function describeWithShared(title: string, tests: () => void) {
	if (existsSync(sharedPath())) describe(title, tests);
	else test.skip(`${title} (skipped: the folder ../shared is absent)`, () => {});
}
