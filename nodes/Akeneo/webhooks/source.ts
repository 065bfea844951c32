import type {
	IHookFunctions,
	INodeProperties,
	IWebhookFunctions,
	IWebhookResponseData,
} from 'n8n-workflow';

/** One kind of call that Akeneo makes to n8n. */
export interface WebhookSource {
	name: string;
	value: string;
	description: string;
	method: 'GET' | 'POST';
	/** Shown only for this source, besides any condition of their own. */
	fields: INodeProperties[];
	/** Runs at publishing, at each start of n8n and for a test. `register` follows when it is false. */
	isRegistered?(context: IHookFunctions): Promise<boolean>;
	register?(context: IHookFunctions): Promise<void>;
	unregister?(context: IHookFunctions): Promise<void>;
	receive(context: IWebhookFunctions): Promise<IWebhookResponseData>;
}

/** The Source menu and every source's fields. The first source is the default. */
export function describeSources(sources: WebhookSource[]): INodeProperties[] {
	const menu = { type: 'options', noDataExpression: true } as const;
	return [
		{
			...menu,
			displayName: 'Source',
			name: 'source',
			options: sources.map(({ name, value, description }) => ({ name, value, description })),
			default: sources[0].value,
		},
		...sources.flatMap(({ value, fields }) =>
			fields.map(({ displayOptions, ...field }) => ({
				...field,
				displayOptions: { ...displayOptions, show: { source: [value], ...displayOptions?.show } },
			})),
		),
	];
}

/** An expression for the HTTP method of the chosen source. */
export function methodOfSource(sources: WebhookSource[]): string {
	const methods = Object.fromEntries(sources.map(({ value, method }) => [value, method]));
	return `={{ (${JSON.stringify(methods)})[$parameter.source] }}`;
}
