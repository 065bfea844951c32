import type { Json } from './route';

export function isRecord(value: unknown): value is Json {
	return typeof value === 'object' && value !== null;
}

export function phpString(value: unknown): string {
	if (typeof value === 'boolean') return value ? '1' : '';
	return String(value ?? '');
}

export function isNumeric(value: unknown): boolean {
	if (typeof value === 'number') return true;
	return typeof value === 'string' && /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i.test(value);
}

/** PHP and SQL both read the number that a text starts with, and 0 if there is none. */
export function phpFloat(value: unknown): number {
	const number = parseFloat(phpString(value));
	return Number.isFinite(number) ? number : 0;
}

export function snakeCase(name: string): string {
	return name.replace(/(?<=.)[A-Z]/g, '_$&').toLowerCase();
}

/** Builds the tree that PHP makes of names such as `a[b][0]` and `a[]`. */
export function parseQuery(query: URLSearchParams): Json {
	const root: Json = Object.create(null);
	for (const [name, value] of query) {
		const keys = name.replaceAll(']', '').split('[');
		let node = root;
		keys.forEach((written, depth) => {
			const key = written || String(Object.keys(node).length);
			if (depth === keys.length - 1) node[key] = value;
			else {
				const known = node[key];
				const child: Json = isRecord(known) ? known : Object.create(null);
				node[key] = child;
				node = child;
			}
		});
	}
	return root;
}
