import type {
	ILoadOptionsFunctions,
	INodeListSearchItems,
	INodeListSearchResult,
	INodeProperties,
} from 'n8n-workflow';
import { InputError } from '../../../lib/errors';
import { toNodeError } from '../errors';

const PICKER_PAGE_SIZE = 100;

export interface LocatorSettings extends Partial<
	Pick<INodeProperties, 'description' | 'displayOptions' | 'hint'>
> {
	displayName: string;
	name: string;
	/** The name of the node's `listSearch` method. */
	search: string;
	/** What the mode `id` takes: "SKU", "Code", "ID". */
	idName: string;
	example: string;
	/** True by default. */
	required?: boolean;
	/** Starts in the mode `id` with this value. */
	defaultId?: string;
	/** The parameters that the list depends on, such as `family.value`. */
	dependsOn?: string[];
}

/** Picks one record from a searchable list, or takes its code. */
export function locator({
	search,
	idName,
	example,
	required = true,
	defaultId,
	dependsOn,
	...field
}: LocatorSettings): INodeProperties {
	return {
		...field,
		type: 'resourceLocator',
		required,
		default: { mode: defaultId === undefined ? 'list' : 'id', value: defaultId ?? '' },
		...(dependsOn && { typeOptions: { loadOptionsDependsOn: dependsOn } }),
		modes: [
			{
				displayName: 'From List',
				name: 'list',
				type: 'list',
				typeOptions: { searchListMethod: search, searchable: true },
			},
			// n8n labels this mode "By ID" whatever its name, so the placeholder says what it takes.
			{
				displayName: `By ${idName}`,
				name: 'id',
				type: 'string',
				placeholder: `${idName}, e.g. ${example}`,
			},
		],
	};
}

/** A method that the editor calls, with our errors in a form that it shows with their remedy. */
export function editorMethod<Arguments extends unknown[], Result>(
	load: (context: ILoadOptionsFunctions, ...rest: Arguments) => Promise<Result>,
): (this: ILoadOptionsFunctions, ...rest: Arguments) => Promise<Result> {
	return async function (...rest) {
		return load(this, ...rest).catch((error: unknown) =>
			Promise.reject(toNodeError(this.getNode(), error)),
		);
	};
}

export type Picker = (
	this: ILoadOptionsFunctions,
	filter?: string,
	token?: unknown,
) => Promise<INodeListSearchResult>;

/**
 * A `listSearch` method. Return a plain list to have it searched and paged here, or a result with
 * its own `paginationToken` where the server searches.
 */
export function picker(
	load: (
		context: ILoadOptionsFunctions,
		search: { text: string; cursor?: string },
	) => Promise<INodeListSearchItems[] | INodeListSearchResult>,
): Picker {
	return editorMethod(async (context, filter?: string, token?: unknown) => {
		const text = (filter ?? '').trim();
		const found = await load(context, { text, cursor: token ? String(token) : undefined });
		if (!Array.isArray(found)) return found;
		const matches = found.filter(({ name, value }) =>
			`${name} ${value}`.toLowerCase().includes(text.toLowerCase()),
		);
		const start = Number(token ?? 0);
		const end = start + PICKER_PAGE_SIZE;
		return {
			results: matches.slice(start, end),
			paginationToken: end < matches.length ? String(end) : undefined,
		};
	});
}

/** What the user has chosen so far in another field, for a list that depends on it. */
export function currentText(context: ILoadOptionsFunctions, name: string): string {
	return String(context.getCurrentNodeParameter(name, { extractValue: true }) ?? '').trim();
}

/** The same, for a list that has nothing to show without it. An empty list would not say why. */
export function chosenFirst(context: ILoadOptionsFunctions, name: string, label: string): string {
	const text = currentText(context, name);
	if (text !== '') return text;
	throw new InputError(`Choose the '${label}' first`, 'This list depends on it.');
}
