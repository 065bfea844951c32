import type { IDataObject, IExecuteFunctions } from 'n8n-workflow';
import { isRecord } from '../../../lib/collections';
import { InputError } from '../../../lib/errors';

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
		const value: unknown = this.context.getNodeParameter(name, this.index, null) ?? undefined;
		return isRecord(value) && '__rl' in value ? value.value : value;
	}

	/** Trimmed text, or undefined when empty. A number counts as text. */
	optionalText(name: string, label = name): string | undefined {
		const value = this.parameter(name) ?? '';
		if (typeof value === 'object') {
			throw new InputError(
				`'${label}' holds a list or an object`,
				'Give it a single text or number.',
			);
		}
		return String(value).trim() || undefined;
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
