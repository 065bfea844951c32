import type { INodeProperties } from 'n8n-workflow';
import { isRecord } from '../../../lib/collections';
import { InputError } from '../../../lib/errors';
import type { Query } from '../../../lib/http/query';
import type { Method } from '../../../lib/http/wire';
import { isBlank, parseJsonValue, parseText } from '../../../lib/input/values';
import type { Item } from './item';
import type { Resource } from './operation';

const METHODS: Method[] = ['DELETE', 'GET', 'PATCH', 'POST', 'PUT'];

export interface CustomRequest {
	method: Method;
	/** Encoded, starting with a slash, with no query and no `..`. It may still have the API's prefix. */
	path: string;
	query: Query;
	body?: unknown;
}

export interface CustomCallSettings<Client> {
	examplePath: string;
	/** Says what the path is relative to. */
	pathDescription: string;
	extraFields?: INodeProperties[];
	/** Gives the parsed reply, if there is one. */
	send(request: CustomRequest, client: Client, item: Item): Promise<unknown>;
}

/** A whole address is accepted only below the credential's own. */
function confine(typed: string, baseUrl: string): URL {
	let path = typed;
	if (/^([a-z][a-z0-9+.-]*:|[/\\]{2})/i.test(typed)) {
		const address = URL.canParse(typed) ? new URL(typed).href : '';
		if (!address.startsWith(`${baseUrl}/`)) {
			throw new InputError(
				`'Path' leads away from ${baseUrl}`,
				"A token goes only to the credential's own server. Enter a path on it.",
			);
		}
		path = address.slice(baseUrl.length);
	}
	if (/(^|[/\\])(\.|%2e){1,2}([/\\?]|$)|[#\t\r\n]/i.test(path)) {
		throw new InputError(
			"'Path' holds a dot segment, a line break or a #",
			'Enter the path as the API documents it, with %23 for a #.',
		);
	}
	return new URL(`${new URL(baseUrl).origin}/${path.replace(/^[/\\]+/, '')}`);
}

function requestOf(item: Item, baseUrl: string): CustomRequest {
	const typedMethod = item.text('method', 'Method').toUpperCase();
	const method = METHODS.find((known) => known === typedMethod);
	if (!method)
		throw new InputError(
			`'Method' cannot be ${typedMethod}`,
			`Choose one of: ${METHODS.join(', ')}.`,
		);
	const url = confine(item.text('path', 'Path'), baseUrl);
	const added = item
		.rows('query.parameters')
		.map(({ name, value }) => [parseText(name, 'Name'), parseText(value, 'Value')]);
	const pairs = [...url.searchParams, ...added.filter(([name]) => name !== '')];
	const query: Query = Object.fromEntries(pairs);
	if (Object.keys(query).length < pairs.length) {
		throw new InputError(
			'A query parameter is given twice',
			'Give each once, and number the members of a list: ids[0], ids[1].',
		);
	}
	const body = method === 'GET' ? undefined : item.parameter('body');
	return {
		method,
		path: url.pathname,
		query,
		body: isBlank(body) ? undefined : parseJsonValue(body, 'Body'),
	};
}

const fieldsFor = (examplePath: string, pathDescription: string): INodeProperties[] => [
	{
		displayName: 'Method',
		name: 'method',
		type: 'options',
		options: METHODS.map((value) => ({ name: value, value })),
		default: 'GET',
	},
	{
		displayName: 'Path',
		name: 'path',
		type: 'string',
		default: '',
		required: true,
		placeholder: `e.g. ${examplePath}`,
		description: pathDescription,
	},
	{
		displayName: 'Query Parameters',
		name: 'query',
		type: 'fixedCollection',
		typeOptions: { multipleValues: true },
		placeholder: 'Add Parameter',
		default: {},
		options: [
			{
				displayName: 'Parameter',
				name: 'parameters',
				values: [
					{ displayName: 'Name', name: 'name', type: 'string', default: '' },
					{ displayName: 'Value', name: 'value', type: 'string', default: '' },
				],
			},
		],
	},
	{
		displayName: 'Body',
		name: 'body',
		type: 'json',
		default: '',
		displayOptions: { hide: { method: ['GET'] } },
	},
];

/** The resource for routes that no operation covers, with the node's login, retries and errors. */
export function customCall<Client extends { http: { baseUrl: string } }>(
	settings: CustomCallSettings<Client>,
): Resource<Client> {
	const toItem = (value: unknown): object => (isRecord(value) ? value : { result: value });
	return {
		name: 'Custom Call',
		value: 'customCall',
		operations: [
			{
				name: 'Send',
				value: 'send',
				action: 'Send custom request',
				description: "Call any route of the API on the credential's own server",
				fields: [
					...fieldsFor(settings.examplePath, settings.pathDescription),
					...(settings.extraFields ?? []),
				],
				async execute(item, client) {
					const reply = await settings.send(requestOf(item, client.http.baseUrl), client, item);
					if (reply === undefined) return { success: true };
					return Array.isArray(reply) && reply.length > 0 ? reply.map(toItem) : toItem(reply);
				},
			},
		],
	};
}
