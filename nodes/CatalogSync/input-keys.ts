import { isRecord } from '../../lib/collections';
import { InputError } from '../../lib/errors';
import { isBlank } from '../../lib/input/values';

const KEY_FIELDS = ['sku', 'identifier', 'uuid', 'code'];
/** Where the Event Platform and the Events API put what an event is about. */
const EVENT_SUBJECTS = ['product', 'product_model', 'resource'];

export interface InputKeys {
	/** Each key, with the last item that gave it. */
	keys: Map<string, number>;
	refused: Array<{ item: number; error: InputError }>;
}

/** A sheet's heading may be " SKU". */
function fieldOf(record: unknown, name: string): unknown {
	if (!isRecord(record)) return undefined;
	if (Object.hasOwn(record, name)) return record[name];
	const wanted = name.toLowerCase();
	return Object.entries(record).find(([key]) => key.trim().toLowerCase() === wanted)?.[1];
}

function usualKeysOf(json: unknown): unknown[] {
	const events = fieldOf(json, 'events');
	if (Array.isArray(events)) return events.flatMap(usualKeysOf);
	const subjects = EVENT_SUBJECTS.map((name) => fieldOf(fieldOf(json, 'data'), name));
	return [...subjects, json]
		.flatMap((record) => KEY_FIELDS.map((name) => fieldOf(record, name)))
		.filter((key) => !isBlank(key))
		.slice(0, 1);
}

function keysOfItem(json: unknown, keyField: string): unknown[] {
	if (!keyField) return usualKeysOf(json);
	const found = fieldOf(json, keyField) ?? keyField.split('.').reduce(fieldOf, json);
	return [found].flat().filter((key) => !isBlank(key));
}

/** A spreadsheet has already lost the last digits of a very long number. */
const isExact = (key: unknown): boolean =>
	typeof key === 'string' || (typeof key === 'number' && Math.abs(key) <= Number.MAX_SAFE_INTEGER);

function refusalOf(found: unknown[], item: number, keyField: string): InputError | undefined {
	if (!found.every(isExact))
		return new InputError(
			`The key of input item ${item} is neither text nor an exact number`,
			'Give the SKU, UUID or model code as text.',
		);
	if (found.length > 0) return undefined;
	return new InputError(
		`Input item ${item} names no product`,
		keyField
			? `Give it a field "${keyField}", or change 'Key Field'.`
			: `Give it one of the fields ${KEY_FIELDS.join(', ')}, or name another in 'Key Field'.`,
	);
}

/** The SKUs, UUIDs or model codes that the input items name. */
export function inputKeys(items: Array<{ json: unknown }>, keyField: string): InputKeys {
	const { keys, refused }: InputKeys = { keys: new Map(), refused: [] };
	items.forEach(({ json }, item) => {
		const found = keysOfItem(json, keyField);
		const error = refusalOf(found, item, keyField);
		if (error) refused.push({ item, error });
		else for (const key of found) keys.set(String(key).trim(), item);
	});
	return { keys, refused };
}
