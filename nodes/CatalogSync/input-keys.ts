import { isRecord } from '../../lib/collections';
import { InputError } from '../../lib/errors';
import { isBlank, parseText } from '../../lib/input/values';

const KEY_FIELDS = ['sku', 'identifier', 'uuid', 'code'];
/** Where the Event Platform and the Events API put what an event is about. */
const EVENT_SUBJECTS = ['product', 'product_model', 'resource'];

export interface InputKeys {
	/** Each key, with the first item that gave it. */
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

function keysOfItem(json: unknown, item: number, keyField: string): string[] {
	const found = keyField
		? [fieldOf(json, keyField) ?? keyField.split('.').reduce(fieldOf, json)].flat()
		: usualKeysOf(json);
	const keys = found.map((key) => parseText(key, `Key of input item ${item}`)).filter(Boolean);
	if (keys.length > 0) return keys;
	throw new InputError(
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
		try {
			for (const key of keysOfItem(json, item, keyField)) if (!keys.has(key)) keys.set(key, item);
		} catch (error) {
			if (!(error instanceof InputError)) throw error;
			refused.push({ item, error });
		}
	});
	return { keys, refused };
}
