import type { Change, FieldValue, Warning } from '../../sync/plan';
import { linksOf } from '../document';
import { emptyChange } from '../product/change';
import type { HeldProduct } from '../product/held';
import { DEFAULT_LOCALIZATION, TEXT_FIELDS, textsOf } from '../product/localized';
import type { TextField } from '../product/localized';
import { isSameValue } from '../product/values';
import type { Scalar } from '../product/values';
import type { Named } from '../structure-lists';

function asFieldValue(value: unknown): FieldValue {
	if (Array.isArray(value)) return value.length > 0 ? value.map(String) : null;
	if (typeof value === 'number' || typeof value === 'boolean') return value;
	return typeof value === 'string' && value !== '' ? value : null;
}

/** What differs for one product, both as Oro is sent it and as a merchant reads it. */
export class Draft {
	readonly change = emptyChange();
	readonly changes: Change[] = [];
	readonly warnings: Warning[] = [];

	constructor(readonly held?: HeldProduct) {}

	heldIds(name: string): string[] {
		return this.held ? linksOf(this.held.record, name).map(({ id }) => id) : [];
	}

	heldValue(name: string): FieldValue {
		return asFieldValue(this.held?.record.attributes?.[name]);
	}

	setAttribute(name: string, value: Scalar | string[]): void {
		const [from, to] = [this.heldValue(name), asFieldValue(value)];
		if (isSameValue(from, to)) return;
		this.change.attributes.set(name, value);
		this.changes.push({ field: name, from, to });
	}

	setOne(
		name: string,
		type: string,
		id: string | undefined,
		show: (id?: string) => string | null,
	): void {
		const heldId = this.heldIds(name).at(0);
		if (heldId === id) return;
		this.change.links.set(name, id === undefined ? null : { type, id });
		this.changes.push({ field: name, from: show(heldId), to: show(id) });
	}

	setMany(name: string, type: string, ids: string[], show: (id: string) => string): void {
		const [held, wanted] = [this.heldIds(name).sort(), [...new Set(ids)].sort()];
		if (isSameValue(held, wanted)) return;
		this.change.links.set(
			name,
			wanted.map((id) => ({ type, id })),
		);
		const [from, to] = [held, wanted].map((list) => asFieldValue(list.map(show)));
		this.changes.push({ field: name, from, to });
	}

	/** Without a localization, the default text. */
	setText(field: TextField, to: string | null, localization?: Named): void {
		const { link, member } = TEXT_FIELDS[field];
		const key = localization?.id ?? DEFAULT_LOCALIZATION;
		const rows = this.held?.related.all(this.held.record, link) ?? [];
		const from = textsOf(rows, member).get(key) ?? null;
		if (from === to) return;
		const texts = this.change.texts.get(field) ?? new Map<string, string | null>();
		this.change.texts.set(field, texts.set(key, to));
		this.changes.push({ field, ...(localization && { scope: localization.code }), from, to });
	}

	/** Takes back what was set for a field. False when nothing was. */
	forget(field: string): boolean {
		const kept = this.changes.filter((change) => change.field !== field);
		if (kept.length === this.changes.length) return false;
		this.changes.splice(0, Infinity, ...kept);
		const { attributes, links, texts } = this.change;
		const parts: Array<Map<string, unknown>> = [attributes, links, texts];
		for (const part of parts) part.delete(field);
		return true;
	}

	warn(cause: string, remedy: string): void {
		if (!this.warnings.some((known) => known.cause === cause))
			this.warnings.push({ cause, remedy });
	}
}
