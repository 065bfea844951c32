/**
 * JSON as PHP's `json_encode` writes it by default: slashes and everything past ASCII are escaped.
 * A receiver that parses a signed body and serialises it again therefore gets other bytes.
 */
export function phpJson(value: unknown): string {
	return JSON.stringify(value).replace(/[/\u0080-\uffff]/g, (unit) =>
		unit === '/' ? '\\/' : `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
	);
}
