/** PHP's strings are bytes, so decoded text is held here with one character per byte. */

export const escapeByte = (byte: string): string =>
	`%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`;

export const unescapeByte = (escape: string): string =>
	String.fromCharCode(parseInt(escape.slice(1), 16));

export const rawUrlEncode = (bytes: string): string => bytes.replace(/[^\w.~-]/g, escapeByte);

export const rawUrlDecode = (text: string): string => text.replace(/%[\da-f]{2}/gi, unescapeByte);

export const formDecode = (text: string): string => rawUrlDecode(text.replaceAll('+', ' '));
