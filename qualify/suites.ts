import type { Suite } from './check';
import type { Options, StoreName, SuiteName } from './options';

/** Loaded on demand. */
export async function suiteOf(
	name: SuiteName,
	store: StoreName,
	_options: Options,
): Promise<Suite> {
	if (name !== 'operations') throw new Error(`The suite "${name}" is not written yet.`);
	return (await import(`./${store}/index.ts`))[`${store}Operations`];
}
