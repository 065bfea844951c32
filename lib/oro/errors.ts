import { isRecord } from '../collections';
import { isApiError } from '../errors';
import type { ApiError, ApiErrorFacts } from '../errors';
import type { Vendor } from '../http/failures';

export const REMEDIES = {
	client:
		"Check the 'Client ID', 'Client Secret' and 'Grant Type' against the OAuth application in Oro, and that the application is active. Oro also answers so while its API is switched off.",
	reconnect: 'Open the credential and connect it again.',
	token:
		"Check that the credential's 'Side' is the one that the OAuth application was made for, that its user is enabled, and that the web server passes the Authorization header on to Oro.",
	permission:
		"Give the role of the credential's user that permission in Oro. The record must also belong to the organization of the OAuth application, and the application must be allowed to use this API.",
	noApi:
		"Switch the API on in Oro (System > Configuration > General Setup > Application Settings > Web API), and check the credential's 'Oro URL', 'Side' and 'Back-Office Prefix'.",
};

function describeFault(fault: Record<string, unknown>): string {
	const source = isRecord(fault.source) ? (fault.source.pointer ?? fault.source.parameter) : '';
	const text = [fault.title, fault.detail].filter(Boolean).join(': ');
	return source ? `${text} (at ${source})` : text;
}

/** Each fault of a JSON:API error document. A 406 or 415 is a bare list (seen on Oro 6.1.11). */
export function oroMessage(document: unknown): string | undefined {
	const faults = isRecord(document) ? document.errors : document;
	if (!Array.isArray(faults)) return undefined;
	return faults.filter(isRecord).map(describeFault).join('; ') || undefined;
}

/** Some lists, such as an order's statuses, have no pages and refuse a size (seen on Oro 6.1.11). */
export function refusesPaging(error: unknown): boolean {
	if (!isApiError(error, 'rejected')) return false;
	return (error.facts.vendorMessage ?? '').includes('not supported. (at page[size])');
}

function explainLogin(document: Record<string, unknown>): Partial<ApiErrorFacts> {
	const { error, error_description: description, hint } = document;
	const vendorMessage = [description ?? error, hint].filter(Boolean).join(' ');
	const facts = { kind: 'authentication', vendorMessage } as const;
	if (error === 'invalid_client') return { ...facts, remedy: REMEDIES.client };
	if (error === 'no_encryption_key')
		return { ...facts, remedy: "Ask Oro's administrator to generate its OAuth key pair." };
	// Oro reports a dead refresh token as invalid_request, where RFC 6749 has invalid_grant.
	return { ...facts, remedy: REMEDIES.reconnect };
}

/** A failed token request is no fault of one record, and what needed the token was not done. */
export function asTokenFailure(error: ApiError): ApiError {
	const general = error.kind === 'serverFault' ? 'unavailable' : 'unexpectedReply';
	return error.with({ mayHaveApplied: false, ...(error.concernsOneRecord && { kind: general }) });
}

export const ORO: Vendor = {
	name: 'OroCommerce',
	addressField: 'Oro URL',
	explain(document, { status, headers, body }) {
		if (isRecord(document) && typeof document.error === 'string' && 'error_description' in document)
			return explainLogin(document);
		const vendorMessage = oroMessage(document);
		if (status === 403 && (vendorMessage || body.length === 0))
			return { vendorMessage, remedy: REMEDIES.permission };
		if (vendorMessage) return { vendorMessage };
		// An expired, revoked or foreign token gets a 401 with no body (seen on Oro 6.1.11).
		if (status === 401 && body.length === 0)
			return { vendorMessage: 'it does not accept the access token', remedy: REMEDIES.token };
		if (status === 405 && headers.allow)
			return {
				vendorMessage: `this address allows only ${headers.allow}`,
				remedy: "Oro's API does not offer that action here. Make the change in the back office.",
			};
		// A missing record has an error document, so this 404 must not pass for one.
		if (status === 404)
			return {
				kind: 'unexpectedReply',
				vendorMessage: 'it has no API at this address (HTTP 404)',
				remedy: REMEDIES.noApi,
			};
		return undefined;
	},
};
