import type { IDataObject, IExecuteFunctions } from 'n8n-workflow';
import { isRecord } from '../../../lib/collections';
import { InputError } from '../../../lib/errors';
import { parseText } from '../../../lib/input/values';

const plain = (value: unknown): unknown =>
	isRecord(value) &&
	'mode' in value &&
	'value' in value &&
	('__rl' in value || Object.keys(value).length === 2)
		? value.value
		: value;

/** One input item, with the node's parameters as they evaluate for it. */
export class Item {
	/** What a failure of this item is about, such as its SKU. */
	readonly subject: Record<string, string> = {};

	constructor(
		readonly context: IExecuteFunctions,
		readonly index: number,
	) {}

	get json(): IDataObject {
		return this.context.getInputData()[this.index].json;
	}

	/** Names the record in any failure from here on. Call it as early as the name is known. */
	about(subject: Record<string, string>): void {
		Object.assign(this.subject, subject);
	}

	/** A resource locator gives its value. Undefined when the parameter is not shown or not set. */
	parameter(name: string): unknown {
		return plain(this.context.getNodeParameter(name, this.index, null) ?? undefined);
	}

	/** The members that the user has added to a collection; locators among them give their value. */
	options(name = 'options'): Record<string, unknown> {
		const given = this.parameter(name);
		return Object.fromEntries(
			Object.entries(isRecord(given) ? given : {}).map(([key, value]) => [key, plain(value)]),
		);
	}

	/** The rows of a fixed collection, named with their group: `tracks.track`. */
	rows(path: string): Array<Record<string, unknown>> {
		const rows = this.parameter(path);
		return (Array.isArray(rows) ? rows : []).map((_, row) => this.options(`${path}[${row}]`));
	}

	/** In which a time with no offset is meant. */
	get timeZone(): string {
		return this.context.getTimezone();
	}

	/** Trimmed text, or undefined when empty. A number counts as text. */
	optionalText(name: string, label = name): string | undefined {
		return parseText(this.parameter(name), label) || undefined;
	}

	text(name: string, label: string): string {
		const text = this.optionalText(name, label);
		if (text !== undefined) return text;
		throw new InputError(
			`'${label}' is empty`,
			'Fill it in, or check that its expression finds a value in this item.',
		);
	}
}
