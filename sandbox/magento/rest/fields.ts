import { isRecord } from './php';
import type { Json } from './route';

type Selection = Map<string, Selection | undefined>;

function parse(fields: string): Selection {
	const open: Selection[] = [new Map()];
	for (const [, name, bracket] of fields.matchAll(/(\w*)([[\],]|$)/g)) {
		const current = open[open.length - 1];
		const nested: Selection | undefined = bracket === '[' ? new Map() : undefined;
		if (name) current.set(name, nested);
		if (nested) open.push(nested);
		if (bracket === ']' && open.length > 1) open.pop();
	}
	return open[0];
}

/** PHP writes an empty map, and one keyed 0, 1, 2 and so on, as a list. */
function asPhpArray(entries: [string, unknown][]): unknown {
	const isList = entries.every(([key], index) => key === String(index));
	return isList ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

function pick(record: unknown, selection: Selection): unknown {
	if (!isRecord(record)) return record;
	const kept = Object.entries(record).filter(
		([name, value]) => selection.has(name) && value !== undefined,
	);
	return asPhpArray(
		kept.map(([name, value]) => {
			const nested = selection.get(name);
			if (!nested || !isRecord(value)) return [name, value];
			if (name !== 'custom_attributes') return [name, apply(value, nested)];
			const isWanted = ([, one]: [string, unknown]): boolean =>
				isRecord(one) && nested.has(String(one.attribute_code));
			return [name, asPhpArray(Object.entries(value).filter(isWanted))];
		}),
	);
}

function apply(value: Json, selection: Selection): unknown {
	if (!Array.isArray(value)) return pick(value, selection);
	return value.length === 0 ? null : value.map((member) => pick(member, selection));
}

/** Trims a reply to the `fields` parameter, with the quirks of Magento's `FieldsFilter`. */
export function selectFields(reply: unknown, fields: string | null): unknown {
	if (!fields || !isRecord(reply)) return reply;
	return /^[\w[\],]+$/.test(fields) ? apply(reply, parse(fields)) : [];
}
