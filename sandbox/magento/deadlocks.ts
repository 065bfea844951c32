import { setTimeout as sleep } from 'node:timers/promises';

import { json } from '../kit/server';
import type { Interceptor } from '../kit/server';

const SAVE_MS = 20;

/**
 * What a save that lost a deadlock answered on Magento 2.4.4. The wording comes from whichever
 * step of the save caught the database's error, and only the last one names it.
 */
const REFUSALS = [
	'The stock item was unable to be saved. Please try again.',
	'The linked products data is invalid. Verify the data and try again.',
	'Database deadlock found when trying to get lock',
];

/**
 * With indexers on "Update on Save", product saves that overlap can deadlock, and one is rolled back.
 * This is the worst case: every save that starts during another one loses.
 */
export function deadlockOverlappingSaves(): Interceptor {
	let isSaving = false;
	let lost = 0;
	return async ({ method, path }, proceed) => {
		if (method !== 'POST' || !path.endsWith('/V1/products')) return proceed();
		if (isSaving) return json(400, { message: REFUSALS[lost++ % REFUSALS.length] });
		isSaving = true;
		await sleep(SAVE_MS);
		return proceed().finally(() => (isSaving = false));
	};
}
