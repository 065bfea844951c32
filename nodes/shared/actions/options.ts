import type { INodeProperties } from 'n8n-workflow';

/** The collection that `Item.options` reads, in alphabetical order as in n8n's own nodes. */
export const optionsField = (options: INodeProperties[]): INodeProperties => ({
	displayName: 'Options',
	name: 'options',
	type: 'collection',
	placeholder: 'Add Option',
	default: {},
	options: options.toSorted((a, b) => a.displayName.localeCompare(b.displayName)),
});
