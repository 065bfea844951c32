import type { AkeneoStandIn } from '../sandbox/akeneo';
import { builtIn, chain, manualTrigger } from '../sandbox/n8n/chain';
import type { Step } from '../sandbox/n8n/chain';
import type { WorkflowDefinition } from '../sandbox/n8n/client';
import { headers, httpRequest, jsonBody, readAndMap } from './baseline';

export interface OroBaseline {
	pim: AkeneoStandIn;
	products: number;
	credentials: Record<'baseUrl' | 'backOfficePrefix' | 'clientId' | 'clientSecret', string>;
}

/** By SKU. */
export type OroIds = Record<string, Record<'productId' | 'nameId' | 'priceId', string>>;

const link = (type: string, id: string): { data: object } => ({ data: { type, id } });
const UNIT = link('productunits', 'each');
const STATUS = "{{ $json.status === 1 ? 'enabled' : 'disabled' }}";

/** A product with its name and unit, in one request. */
function productDocument(familyId: string): object {
	const precision = link('productunitprecisions', 'unit');
	return {
		data: {
			type: 'products',
			id: 'product',
			attributes: {
				sku: '{{ $json.sku }}',
				status: STATUS,
			},
			relationships: {
				names: { data: [link('productnames', 'name').data] },
				attributeFamily: link('attributefamilies', familyId),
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
function priceDocument(priceListId: string): object {
	return {
		data: {
			type: 'productprices',
			attributes: { quantity: 1, value: "{{ $('Map').item.json.price }}", currency: 'USD' },
			relationships: {
				product: link('products', '{{ $json.data.id }}'),
				priceList: link('pricelists', priceListId),
				unit: UNIT,
			},
		},
	};
}

const name = link('productnames', '{{ $json.nameId }}').data;
const UPDATES = {
	product: {
		data: {
			type: 'products',
			id: '{{ $json.productId }}',
			attributes: { status: STATUS },
			relationships: { names: { data: [name] } },
		},
		included: [{ ...name, meta: { update: true }, attributes: { string: '{{ $json.name }}' } }],
	},
	price: {
		data: {
			type: 'productprices',
			id: '{{ $json.priceId }}',
			attributes: { value: '{{ $json.price }}' },
		},
	},
};

/** HTTP Request sends all of its items at once, so this keeps each of Oro's workers busy. */
function write({ credentials }: OroBaseline, method: string, path: string, document: object): Step {
	return httpRequest(`Write ${path.split('/')[0]}`, {
		method,
		url: `=${credentials.baseUrl}/${credentials.backOfficePrefix}/api/${path}`,
		...headers({
			Authorization: "=Bearer {{ $('Oro').first().json.access_token }}",
			Accept: 'application/vnd.api+json',
			'Content-Type': 'application/vnd.api+json',
		}),
		...jsonBody(`=${JSON.stringify(document, null, 1)}`),
		options: { response: { response: { responseFormat: 'json' } } },
	});
}

function readThen(
	{ pim, products, credentials }: OroBaseline,
	...steps: Step[]
): WorkflowDefinition {
	const login = {
		grant_type: 'client_credentials',
		client_id: credentials.clientId,
		client_secret: credentials.clientSecret,
	};
	const logIn = httpRequest('Oro', {
		method: 'POST',
		url: `${credentials.baseUrl}/oauth2-token`,
		...jsonBody(JSON.stringify(login)),
	});
	return chain(manualTrigger, logIn, ...readAndMap(pim, { products }), ...steps);
}

export const oroCreation = (
	baseline: OroBaseline,
	familyId = '1',
	priceListId = '1',
): WorkflowDefinition =>
	readThen(
		baseline,
		write(baseline, 'POST', 'products', productDocument(familyId)),
		write(baseline, 'POST', 'productprices', priceDocument(priceListId)),
	);

/** One request for each product. It is given Oro's ids, and told which part has changed. */
export function oroUpdate(
	baseline: OroBaseline,
	part: keyof typeof UPDATES,
	ids: OroIds,
): WorkflowDefinition {
	const jsCode = `const ids = ${JSON.stringify(ids)};
return $input.all().map(({ json }) => ({ json: { ...json, ...ids[json.sku] } }));`;
	const { type, id } = UPDATES[part].data;
	return readThen(
		baseline,
		builtIn('Ids', 'code', 2, { jsCode }),
		write(baseline, 'PATCH', `${type}/${id}`, UPDATES[part]),
	);
}
