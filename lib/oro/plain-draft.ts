import { isRecord } from '../collections';
import { InputError } from '../errors';
import { isBlank, parseText } from '../input/values';
import type { Draft } from './document';

const isRelated = (value: unknown): value is Record<string, unknown> =>
	isRecord(value) && typeof value.type === 'string';

function relatedDraft(value: unknown, name: string): Draft {
	if (isRelated(value)) {
		const { type, ...fields } = value;
		const draft = draftOf(String(type), fields);
		if (draft.id !== undefined || draft.attributes || draft.links) return draft;
	}
	throw new InputError(
		`'${name}' does not name a related record`,
		'Write it like {"type": "products", "id": "12"}, or with fields in place of the ID for a new one.',
	);
}

/**
 * Reads plain fields. An object with a `type` is a related record, which is written too if it has
 * fields. `{"data": null}` and `{"data": []}` empty a relationship.
 */
export function draftOf(type: string, { id, ...fields }: Record<string, unknown>): Draft {
	const attributes: Array<[string, unknown]> = [];
	const links: Array<[string, Draft | Draft[] | null]> = [];
	for (const [name, given] of Object.entries(fields)) {
		const isWrapped = isRecord(given) && Object.keys(given).join() === 'data';
		const value = isWrapped ? given.data : given;
		if (!isWrapped && ![value].flat().some(isRelated)) attributes.push([name, value]);
		else if (Array.isArray(value))
			links.push([name, value.map((member) => relatedDraft(member, name))]);
		else links.push([name, value === null ? null : relatedDraft(value, name)]);
	}
	return {
		type,
		id: isBlank(id) ? undefined : parseText(id, 'id'),
		...(attributes.length > 0 && { attributes: Object.fromEntries(attributes) }),
		...(links.length > 0 && { links: Object.fromEntries(links) }),
	};
}
