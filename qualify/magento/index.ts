import { check } from '../check';
import type { Result, Suite } from '../check';
import { attributeRemoval, attributes } from './attributes';
import { bulk } from './bulk';
import { categories } from './categories';
import { customers } from './customers';
import { media } from './media';
import { OPERATIONS, WATCHED_RESOURCES, runnerOf } from './node';
import { prices } from './prices';
import { products } from './products';
import { sales } from './sales';
import { Shop } from './shop';
import { stock } from './stock';
import { checkOrSkip } from './table';
import { expectPoll } from './triggers';

const AREAS = [
	...[attributes, products, attributeRemoval],
	...[media, prices, stock, bulk, categories, customers, sales],
];

const operationOf = (checkName: string): string => checkName.split(',')[0];

/** Every operation of the Magento node, and every resource of its polling trigger. */
export const magentoOperations: Suite = async function* (context) {
	const shop = await Shop.open(context);
	const checks = AREAS.flatMap((area) => Object.entries(area(shop)));
	let cleared: Result;
	try {
		for (const [name, work] of checks)
			yield await checkOrSkip(name, () => work(runnerOf(context, operationOf(name))));

		const covered = new Set(checks.map(([name]) => operationOf(name)));
		for (const name of OPERATIONS.filter((operation) => !covered.has(operation)))
			yield { name, outcome: 'failed', detail: 'No check covers this operation.' };

		context.progress('Waiting for the triggers to poll');
		yield* await Promise.all(
			WATCHED_RESOURCES.map((resource) =>
				checkOrSkip(`trigger on a new ${resource}`, () => expectPoll(context, shop, resource)),
			),
		);
	} finally {
		cleared = await check('clearing up', () => shop.clearUp());
	}
	yield cleared;
};
