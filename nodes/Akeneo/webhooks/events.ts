import type { INodeProperties } from 'n8n-workflow';

const titleOf = (event: string): string =>
	event.replace(/[.-]/g, ' ').replace(/\b\w/g, (letter) => letter.toUpperCase());

export function eventsField(offered: string[], chosen: string[]): INodeProperties {
	const menu = { type: 'multiOptions', noDataExpression: true, required: true } as const;
	return {
		...menu,
		displayName: 'Events',
		name: 'events',
		options: [...offered].sort().map((value) => ({ name: titleOf(value), value })),
		default: chosen,
	};
}
