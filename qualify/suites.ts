import type { Suite } from './check';
import type { Options, StoreName, SuiteName } from './options';
import { speedSuite } from './speed';
import { syncSuite } from './sync';

/** Loaded on demand. */
export async function suiteOf(name: SuiteName, store: StoreName, options: Options): Promise<Suite> {
	if (name === 'sync') return syncSuite({ store, options });
	if (name === 'speed') return speedSuite({ store, options });
	return (await import(`./${store}/index.ts`))[`${store}Operations`];
}
