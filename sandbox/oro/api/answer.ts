import { unescape } from 'node:querystring';

import type { StandInReply, StandInRequest } from '../../kit/server';
import type { OroState } from '../state';
import type { Answer } from './actions';
import { Context } from './context';
import { Refusal } from './errors';
import { isJsonApi, JSON_API } from './media-type';
import { dispatch } from './routes';

export interface ApiRequest extends Pick<StandInRequest, 'method' | 'query' | 'headers' | 'body'> {
	/** The address of the API root, and the path below it. */
	root: string;
	path: string;
	side: 'backOffice' | 'storefront';
	isAdministrator?: boolean;
}

const PLAIN_PARAMETERS = new Map([
	['page', 'page[number]'],
	['limit', 'page[size]'],
	['sort', 'sort'],
]);

/** The older format takes any other parameter for a filter, so `page[size]` filters by `size`. */
function fromPlainName(key: string): string {
	return PLAIN_PARAMETERS.get(key) ?? `filter[${/\[(.*)\]$/.exec(key)?.[1] ?? key}]`;
}

function errorsOf({ faults }: Refusal, isPlain: boolean, query: URLSearchParams): unknown {
	if (!isPlain) return { errors: faults.map((fault) => ({ ...fault, status: `${fault.status}` })) };
	return faults.map(({ title, detail, source }) => ({
		title,
		detail,
		source: [...query.keys()].find((key) => fromPlainName(key) === source?.parameter),
	}));
}

function route(state: OroState, request: ApiRequest, isPlain: boolean): Answer {
	const { root, path, body, side } = request;
	const header = (name: string) => String(request.headers[name] ?? '');
	const isBackOffice = side === 'backOffice';
	const context = new Context(state, {
		root,
		types: isBackOffice ? state.types : state.storefrontTypes,
		query: new URLSearchParams(
			[...request.query].map(([key, value]): [string, string] => [
				isPlain ? fromPlainName(key) : key,
				value,
			]),
		),
		showsLinks: !header('x-include').includes('noHateoas'),
		skuIds: isBackOffice && state.version !== '6.0' && header('x-integration-type') === 'ext_id',
		isAdministrator: request.isAdministrator ?? false,
	});
	const [name, ...segments] = path
		.replace(/^\/|\/$/g, '')
		.split('/')
		.map((segment) => unescape(segment));
	const call = { context, type: context.type(name, 404), url: root + path, body, header, isPlain };
	return dispatch(call, request.method, segments);
}

export function answerApi(state: OroState, request: ApiRequest): StandInReply {
	let isPlain = true;
	let answer: Answer;
	try {
		isPlain = !isJsonApi(request.headers);
		answer = route(state, request, isPlain);
	} catch (error) {
		if (!(error instanceof Refusal)) throw error;
		answer = { status: error.status, body: errorsOf(error, isPlain, request.query) };
	}
	const { status, headers, body } = answer;
	if (body === undefined) return { status, headers };
	const contentType = isPlain ? 'application/json' : JSON_API;
	return {
		status,
		headers: { ...headers, 'content-type': contentType },
		body: JSON.stringify(body),
	};
}
