import { isRecord } from '../collections';
import type { Vendor } from '../http/failures';

function describeViolation(violation: unknown): string {
	if (!isRecord(violation)) return '';
	const context = [violation.locale, violation.scope ?? violation.channel]
		.filter(Boolean)
		.join(', ');
	const subject = [violation.attribute ?? violation.property, context && `(${context})`]
		.filter(Boolean)
		.join(' ');
	return [subject, violation.message].filter(Boolean).join(': ');
}

/** The message of an error document or of a failed bulk line, with each violation spelled out. */
export function akeneoMessage(document: unknown): string | undefined {
	if (!isRecord(document) || typeof document.message !== 'string') return undefined;
	const violations = Array.isArray(document.errors) ? document.errors.map(describeViolation) : [];
	return [document.message, ...violations].join(' ').trim();
}

export const AKENEO: Vendor = {
	name: 'Akeneo',
	addressField: 'PIM URL',
	explain(document, { status }) {
		const vendorMessage = akeneoMessage(document);
		if (vendorMessage === undefined) return undefined;
		if (status !== 403) return { vendorMessage };
		return {
			vendorMessage,
			remedy:
				"In Akeneo, open System > Roles, and give the connection's role that Web API permission.",
		};
	},
};
