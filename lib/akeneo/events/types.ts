import { InputError } from '../../errors';

const TYPE_PREFIX = 'com.akeneo.pim.v1.';

const lifeOf = (kind: string): string[] =>
	['created', 'updated', 'deleted'].map((step) => `${kind}.${step}`);

export const EVENTS_API_EVENTS = ['product', 'product-model'].flatMap(lifeOf);

/** Akeneo's "Available events" page, without the prefix. */
export const PLATFORM_EVENTS = [
	...EVENTS_API_EVENTS,
	...[
		'asset',
		'attribute',
		'attribute-group',
		'attribute-option',
		'category',
		'family',
		'reference-entity-record',
	].flatMap(lifeOf),
	'product.updated.delta',
	'product-model.updated.delta',
	'product.became-complete',
	'product.became-incomplete',
	'job.import.status-changed',
	'job.export.status-changed',
	'job.mass-edit.status-changed',
	'workflow.task.created',
	'workflow.task.completed',
	'app.deleted',
	'connection.deleted',
];

/** One name for an event, whether the Event Platform or the Events API spelled it. */
export function eventNameOf(spelling: string): string {
	return spelling
		.trim()
		.toLowerCase()
		.replace(TYPE_PREFIX, '')
		.replace(/_/g, '-')
		.replace(/\.removed$/, '.deleted');
}

export const platformTypeOf = (name: string): string => TYPE_PREFIX + name;

export function chosenEventsOf(choice: unknown, offered: string[]): string[] {
	const spellings = Array.isArray(choice) ? choice.map(String) : String(choice ?? '').split(',');
	const names = [...new Set(spellings.map(eventNameOf))].filter(Boolean).sort();
	if (names.length === 0) throw new InputError("'Events' is empty", 'Choose at least one event.');
	const unknown = names.find((name) => !offered.includes(name));
	if (unknown === undefined) return names;
	throw new InputError(`This source has no event "${unknown}"`, "Choose the 'Events' again.");
}
