import type { INodeProperties, INodePropertyOptions } from 'n8n-workflow';

import type { Flat } from '../../lib/oro/document';
import { OroCommerce } from '../../nodes/OroCommerce/OroCommerce.node.js';
import { OroCommerceTrigger } from '../../nodes/OroCommerce/OroCommerceTrigger.node.js';
import { check, skip } from '../check';
import type { Result, Suite } from '../check';
import { filterChecks } from './filters';
import { imageChecks } from './images';
import { priceChecks } from './prices';
import { productChecks, productDeletion } from './products';
import { salesChecks, salesDeletions } from './sales';
import { Shop, Unsupported, assertRecords } from './shop';
import type { Checks, Run } from './shop';
import { structureChecks } from './structure';
import { triggerChecks } from './triggers';
import { ownWebhooks, webhookChecks } from './webhooks';

export const CHECKS: Checks = {
	...structureChecks,
	...filterChecks,
	...productChecks,
	...imageChecks,
	...priceChecks,
	...salesChecks,
	...webhookChecks,
	...triggerChecks,
	...salesDeletions,
	...productDeletion,
};

const subjectOf = (name: string): string => name.split(' ')[0];

/** Each choice of the menus of that name, after the resource that shows the menu. */
function choicesOf(properties: INodeProperties[], menu: string): string[] {
	return properties
		.filter(({ name }) => name === menu)
		.flatMap(({ options = [], displayOptions }) =>
			(options as INodePropertyOptions[]).map(
				({ value }) => `${displayOptions?.show?.resource ?? 'trigger'}.${value}`,
			),
		);
}

/** What the nodes offer and no check is named after. */
export function uncheckedBy(checks: Checks): string[] {
	const checked = Object.keys(checks).map(subjectOf);
	return [
		...choicesOf(new OroCommerce().description.properties, 'operation'),
		...choicesOf(new OroCommerceTrigger().description.properties, 'resource'),
	].filter((name) => !checked.includes(name));
}

async function resultOf(name: string, shop: Shop): Promise<Result> {
	const run: Run = async (parameters, input) =>
		((await shop.act(subjectOf(name), parameters, input)).outputs[0] ?? []) as Flat[];
	const work = CHECKS[name](run, shop);
	const error = await work.catch((thrown: unknown) => thrown);
	return error instanceof Unsupported ? skip(name, error.message) : check(name, () => work);
}

/** Finds the records by the tag, so that one whose check failed halfway goes too. */
async function clearUp(shop: Shop): Promise<void> {
	const leftovers: Record<string, () => Promise<Flat[]>> = {
		webhooks: () => ownWebhooks(shop),
		orders: () => shop.held('orders', { poNumber: shop.tag }),
		customerusers: () => shop.held('customerusers', { email: shop.email }),
		customers: () => shop.held('customers', { name: shop.tag }),
		pricelists: () => shop.priceLists(),
		products: () => shop.held('products', { sku: [shop.sku, ...shop.bulkSkus].join(',') }),
	};
	const failures: string[] = [];
	for (const [type, find] of Object.entries(leftovers)) {
		const { outcome, detail } = await check(type, async () => {
			await shop.remove(type, await find());
			assertRecords(await find(), []);
		});
		if (outcome === 'failed') failures.push(`${type}: ${detail}`);
	}
	if (failures.length > 0)
		throw new Error(`Records tagged ${shop.tag} may be left. ${failures.join(' ')}`);
}

export const oroOperations: Suite = async function* (context) {
	const shop = new Shop(context);
	for (const name of uncheckedBy(CHECKS))
		yield { name, outcome: 'failed', detail: 'The node offers it, and no check runs it.' };
	let cleared: Result;
	try {
		for (const name of Object.keys(CHECKS)) yield await resultOf(name, shop);
	} finally {
		cleared = await check('clears up', () => clearUp(shop));
	}
	yield cleared;
};
