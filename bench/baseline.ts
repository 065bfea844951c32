import type { INodeParameters } from 'n8n-workflow';

import type { AkeneoStandIn } from '../sandbox/akeneo';
import type { N8n } from '../sandbox/n8n';
import { builtIn, chain, manualTrigger } from '../sandbox/n8n/chain';
import type { Step } from '../sandbox/n8n/chain';
import type { Workflow } from '../sandbox/n8n/client';
import { PAGE_SIZE } from './catalog';

export interface Reading {
	/** The run stops after the pages that hold this many. */
	products: number;
	search?: object;
}

const DEFAULT_ATTRIBUTE_SET = '4';

export const httpRequest = (name: string, parameters: INodeParameters): Step =>
	builtIn(name, 'httpRequest', 4.2, parameters);

export const headers = (values: Record<string, string>): INodeParameters => ({
	sendHeaders: true,
	headerParameters: {
		parameters: Object.entries(values).map(([name, value]) => ({ name, value })),
	},
});

export const jsonBody = (text: string): INodeParameters => ({
	sendBody: true,
	specifyBody: 'json',
	jsonBody: text,
});

/** Logs in to Akeneo, reads its pages, and gives one flat item for each product. */
export function readAndMap(pim: AkeneoStandIn, { products, search }: Reading): Step[] {
	const { pimUrl, clientId, clientSecret, username, password } = pim.credentials;
	const query = new URLSearchParams({
		scope: 'ecommerce',
		pagination_type: 'search_after',
		limit: String(PAGE_SIZE),
		...(search && { search: JSON.stringify(search) }),
	});
	const mapping = [
		['sku', 'string', '$json.identifier'],
		['status', 'number', '$json.enabled ? 1 : 2'],
		['price', 'number', '$json.values.price[0].data[0].amount'],
		['name', 'string', '$json.values.name[0].data'],
	];
	const pagination = {
		paginationMode: 'responseContainsNextURL',
		nextURL: '={{ $response.body._links.next?.href }}',
		paginationCompleteWhen: 'other',
		completeExpression: '={{ !$response.body._links.next }}',
		limitPagesFetched: true,
		maxRequests: Math.ceil(products / PAGE_SIZE),
	};
	const assignments = mapping.map(([name, type, source]) => ({
		id: name,
		name,
		type,
		value: `={{ ${source} }}`,
	}));
	return [
		httpRequest('Log In', {
			method: 'POST',
			url: `${pimUrl}/api/oauth/v1/token`,
			...headers({ Authorization: `Basic ${btoa(`${clientId}:${clientSecret}`)}` }),
			...jsonBody(JSON.stringify({ grant_type: 'password', username, password })),
		}),
		httpRequest('Read', {
			url: `${pimUrl}/api/rest/v1/products?${query}`,
			...headers({ Authorization: '=Bearer {{ $json.access_token }}' }),
			options: { pagination: { pagination } },
		}),
		builtIn('Split', 'splitOut', 1, { fieldToSplitOut: '_embedded.items' }),
		builtIn('Map', 'set', 3.4, { assignments: { assignments } }),
	];
}

/**
 * It is told whether to create or to update, which spares it a look-up for each product. The store
 * must take the integration's access token as a bearer token, as the built-in node sends it.
 */
export async function saveMagentoBaseline(
	n8n: N8n,
	{
		pim,
		store,
	}: { pim: AkeneoStandIn; store: { credentials: Record<'storeUrl' | 'accessToken', string> } },
	operation: 'create' | 'update',
	reading: Reading,
): Promise<Workflow> {
	const { storeUrl: host, accessToken } = store.credentials;
	const credential = await n8n.createCredential('magento2Api', { host, accessToken });
	const field = (name: string): string => `={{ $json.${name} }}`;
	const core = { name: field('name'), price: field('price') };
	const more = { status: field('status') };
	const fields =
		operation === 'create'
			? { ...core, attributeSetId: DEFAULT_ATTRIBUTE_SET, additionalFields: more }
			: { updateFields: { ...core, ...more } };
	const parameters = { resource: 'product', operation, sku: field('sku'), ...fields };
	return n8n.createWorkflow(
		chain(manualTrigger, ...readAndMap(pim, reading), {
			...builtIn('Write', 'magento2', 1, parameters),
			credentials: [credential],
		}),
	);
}
