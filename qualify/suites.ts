import type { Suite } from './check';
import { magentoOperations } from './magento';
import type { Options, StoreName, SuiteName } from './options';
import { oroOperations } from './oro';
import { speedSuite } from './speed';
import { syncSuite } from './sync';

const OPERATIONS = { magento: magentoOperations, oro: oroOperations };

export function suiteOf(name: SuiteName, store: StoreName, options: Options): Suite {
	if (name === 'sync') return syncSuite({ store, options });
	if (name === 'speed') return speedSuite({ store, options });
	return OPERATIONS[store];
}
