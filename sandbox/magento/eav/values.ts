import { invalidField, MagentoError } from '../rest/errors';
import { anything, int, listOf, prefixFaults, scalar, text, TypeFault } from '../rest/input';
import type { Reader } from '../rest/input';
import { isRecord, phpFloat, phpString } from '../rest/php';
import type { RouteCall } from '../rest/route';
import { asDateTime, asDecimal, asText, asVarchar } from './sql';

export type BackendType = 'static' | 'varchar' | 'text' | 'int' | 'decimal' | 'datetime';

const READERS: Record<BackendType, Reader<unknown>> = {
	static: anything,
	varchar: text,
	text,
	int,
	// Magento calls this type `double`, which its check for a number does not cover.
	decimal: scalar('double', phpFloat),
	datetime: text,
};

function readValue(code: string, type: BackendType, value: unknown, call: RouteCall): unknown {
	const reader = code === 'category_ids' ? listOf(text) : READERS[type];
	if (value === null) return null;
	return prefixFaults(`Attribute "${code}" has invalid value.`, () => reader.read(value, call));
}

/** Reads `custom_attributes`, as a list or keyed by code. Unknown codes are dropped. */
export function customAttributes(
	typeOf: (code: string, call: RouteCall) => BackendType | undefined,
): Reader<Map<string, unknown>> {
	return {
		typeName: 'AttributeInterface[]',
		read(sent, call) {
			const values = new Map<string, unknown>();
			for (const [key, member] of Object.entries(isRecord(sent) ? sent : {})) {
				const entry = isRecord(member) ? member : { attribute_code: key, value: member };
				const code = phpString(entry.attribute_code ?? entry.attributeCode);
				if (!code)
					throw new TypeFault('A custom attribute is specified with a missing attribute code.');
				if (entry.value === undefined)
					throw new TypeFault(
						`The "${code}" attribute code doesn't have a value set. Enter the value and try again.`,
					);
				const type = typeOf(code, call);
				if (type) values.set(code, readValue(code, type, entry.value, call));
			}
			return values;
		},
	};
}

/** The value as its column will hold it. */
export function storedForm(code: string, type: BackendType, value: unknown): string | null {
	if (value === null) return null;
	const sent = phpString(value);
	if (sent === '') return sent;
	if (type === 'decimal') return asDecimal(phpFloat(value));
	if (type === 'int') return String(Math.max(-(2 ** 31), Math.min(phpFloat(value), 2 ** 31 - 1)));
	if (type !== 'datetime') return type === 'text' ? asText(sent) : asVarchar(sent);
	const time = asDateTime(sent);
	if (!time) throw invalidField(code, sent);
	return time;
}

/** The value as a search compares it. */
export function cellOf(type: BackendType, value: string | undefined): string | number | undefined {
	return value !== undefined && (type === 'int' || type === 'decimal') ? Number(value) : value;
}

export function emptyValue(label: string): MagentoError {
	return new MagentoError(
		400,
		`The "${label}" attribute value is empty. Set the attribute and try again.`,
	);
}

export function invalidAttributeName(field: string): MagentoError {
	const message = 'The "%1" attribute name is invalid. Reset the name and try again.';
	return new MagentoError(400, message, [field]);
}
