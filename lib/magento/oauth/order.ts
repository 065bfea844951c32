import { encodeBytes } from './bytes';

/** Compares two decoded parameter names. */
export type Order = (a: string, b: string) => number;

export const bytewise: Order = (a, b) => Number(a > b) - Number(a < b);

const piecesOf = (name: string): string[] => encodeBytes(name).match(/\d+|\D/g) ?? [];

/** PHP's strnatcmp on the encoded names: a run of digits is a number, unless it starts with 0. */
export const natural: Order = (a, b) => {
	const [left, right] = [piecesOf(a), piecesOf(b)];
	const at = left.findIndex((piece, index) => piece !== right[index]);
	if (at < 0 || at >= right.length) return left.length - right.length;
	const areNumbers = /^[1-9]/.test(left[at]) && /^[1-9]/.test(right[at]);
	return (areNumbers && left[at].length - right[at].length) || bytewise(left[at], right[at]);
};
