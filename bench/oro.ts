import { deepStrictEqual, strictEqual } from 'node:assert';

import type { N8n } from '../sandbox/n8n';
import { chain, manualTrigger } from '../sandbox/n8n/chain';
import type { Step } from '../sandbox/n8n/chain';
import { startOro } from '../sandbox/oro';
import type { OroStandIn } from '../sandbox/oro';
import { headers, httpRequest, jsonBody, readAndMap } from './baseline';
import { plainCatalog, startPim } from './catalog';
import { akeneoCost, delay } from './latency';
import { measure, round, withServers } from './measure';
import { delayOro } from './oro-latency';
import type { SpeedOptions } from './speed';
import { SAME_FIELDS, saveSync } from './workflows';

/** Enough for the sync to work on one page while Oro writes another. */
const SAMPLES = 3;

const link = (type: string, id: string): { data: object } => ({ data: { type, id } });
const UNIT = link('productunits', 'each');

/** A product with its name and unit, in one request. */
function productDocument(): object {
	const precision = link('productunitprecisions', 'unit');
	return {
		data: {
			type: 'products',
			id: 'product',
			attributes: {
				sku: '{{ $json.sku }}',
				status: "{{ $json.status === 1 ? 'enabled' : 'disabled' }}",
			},
			relationships: {
				names: { data: [link('productnames', 'name').data] },
				attributeFamily: link('attributefamilies', '1'),
				inventory_status: link('prodinventorystatuses', 'in_stock'),
				primaryUnitPrecision: precision,
				unitPrecisions: { data: [precision.data] },
			},
		},
		included: [
			{ type: 'productnames', id: 'name', attributes: { string: '{{ $json.name }}' } },
			{
				...precision.data,
				attributes: { precision: 0, conversionRate: 1, sell: true },
				relationships: { unit: UNIT },
			},
		],
	};
}

/** Oro refuses a price that is sent along with its new product. */
function priceDocument(): object {
	return {
		data: {
			type: 'productprices',
			attributes: { quantity: 1, value: "{{ $('Map').item.json.price }}", currency: 'USD' },
			relationships: {
				product: link('products', '{{ $json.data.id }}'),
				priceList: link('pricelists', '1'),
				unit: UNIT,
			},
		},
	};
}

/** HTTP Request sends all of its items at once, so this keeps each of Oro's workers busy. */
function baselineSteps({ credentials }: OroStandIn): Record<'logIn' | 'write' | 'price', Step> {
	const { baseUrl, backOfficePrefix, clientId, clientSecret } = credentials;
	const login = {
		grant_type: 'client_credentials',
		client_id: clientId,
		client_secret: clientSecret,
	};
	const create = (type: string, document: object): Step =>
		httpRequest(`Create ${type}`, {
			method: 'POST',
			url: `${baseUrl}/${backOfficePrefix}/api/${type}`,
			...headers({
				Authorization: "=Bearer {{ $('Oro').first().json.access_token }}",
				Accept: 'application/vnd.api+json',
				'Content-Type': 'application/vnd.api+json',
			}),
			...jsonBody(`=${JSON.stringify(document, null, 1)}`),
			options: { response: { response: { responseFormat: 'json' } } },
		});
	return {
		logIn: httpRequest('Oro', {
			method: 'POST',
			url: `${baseUrl}/oauth2-token`,
			...jsonBody(JSON.stringify(login)),
		}),
		write: create('products', productDocument()),
		price: create('productprices', priceDocument()),
	};
}

function contentsOf({ state }: OroStandIn): string[] {
	const own = (type: string, id: string): Array<Record<string, unknown>> =>
		state.find(type, 'product', id).map(({ values }) => values);
	const lines = state
		.all('products')
		.map(({ id, values }) => [
			values.sku,
			values.status,
			own('productnames', id).flatMap((name) => name.string ?? []),
			own('productprices', id).map((price) => [Number(price.value), price.currency, price.unit]),
		]);
	return lines.map((line) => JSON.stringify(line)).sort();
}

/** A first load of names and prices, with both sides timed on the same products. */
export function benchOro(n8n: N8n, { sample, workers }: SpeedOptions): Promise<object> {
	const products = sample * SAMPLES;
	return withServers(async (keep) => {
		const pim = keep(await startPim(plainCatalog(products)));
		const ours = { pim, store: keep(await startOro()) };
		const theirs = { pim, store: keep(await startOro()) };
		delay(pim, akeneoCost);
		for (const { store } of [ours, theirs]) delayOro(store, workers);
		const sync = await saveSync(n8n, ours, { ...SAME_FIELDS, store: 'oroCommerce' });
		const { logIn, write, price } = baselineSteps(theirs.store);
		const read = readAndMap(pim, { products });
		const create = await n8n.createWorkflow(chain(manualTrigger, logIn, ...read, write, price));

		const ourRun = await measure(ours, () => n8n.run(sync), { created: products });
		const baseline = await measure(theirs, () => n8n.run(create));
		const contents = contentsOf(ours.store);
		strictEqual(contents.length, products);
		deepStrictEqual(contents, contentsOf(theirs.store));
		const unchanged = await measure(ours, () => n8n.run(sync), { unchanged: products });
		const ratio = round(baseline.seconds / ourRun.seconds);
		return { ratio, products, ours: ourRun, baseline, unchanged };
	});
}
