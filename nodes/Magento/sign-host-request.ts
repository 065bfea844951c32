import type { IHttpRequestOptions } from 'n8n-workflow';
import { InputError } from '../../lib/errors';
import { percentEncode } from '../../lib/http/query';
import { isOnStore, storeUrlOf } from '../../lib/magento/address';
import { requireKeys } from '../../lib/magento/integration';
import type { MagentoIntegration } from '../../lib/magento/integration';
import { portableUrl } from '../../lib/magento/oauth/portable-url';
import { authorizationFor } from '../../lib/magento/signer';

/** The HTTP Request node hands a credential the options of n8n's older helper. */
interface HostOptions extends IHttpRequestOptions {
	uri?: string;
	form?: unknown;
	useQuerystring?: boolean;
	qsStringifyOptions?: { arrayFormat?: string };
	followRedirect?: boolean;
	followAllRedirects?: boolean;
}

const FORM_TYPE = 'application/x-www-form-urlencoded';

/** The pairs that n8n would write for a value. It writes them only after the credential has run. */
function pairsFor(name: string, value: unknown, arrayFormat: string): string[] {
	if (value === undefined) return [];
	if (value instanceof Date) return pairsFor(name, value.toISOString(), arrayFormat);
	if (typeof value !== 'object' || value === null)
		return [`${percentEncode(name)}=${percentEncode(String(value ?? ''))}`];
	const listFormat = Array.isArray(value) ? arrayFormat : 'indices';
	if (listFormat === 'comma') return pairsFor(name, String(value), arrayFormat);
	return Object.entries(value).flatMap(([key, entry]) => {
		const suffix = { repeat: '', brackets: '[]' }[listFormat] ?? `[${key}]`;
		return pairsFor(name + suffix, entry, arrayFormat);
	});
}

function encodeFields(fields: unknown, options: HostOptions): string {
	if (typeof fields === 'string' || fields instanceof URLSearchParams || Buffer.isBuffer(fields))
		return fields.toString();
	const arrayFormat =
		options.arrayFormat ??
		options.qsStringifyOptions?.arrayFormat ??
		(options.useQuerystring ? 'repeat' : 'indices');
	return Object.entries(fields ?? {})
		.flatMap(([name, value]) => pairsFor(name, value, arrayFormat))
		.join('&');
}

function addressOf(options: HostOptions, storeUrl: string): string {
	const target = options.url || options.uri || '';
	const base = (options.baseURL ?? storeUrl).replace(/\/$/, '');
	const address = URL.canParse(target) ? target : `${base}/${target.replace(/^\//, '')}`;
	if (!isOnStore(address, storeUrl)) {
		const { origin } = new URL(storeUrl);
		throw new InputError(
			`The Magento credential signs requests only for ${origin}`,
			`Start the URL with ${origin}/, or correct the 'Store URL' of the credential.`,
		);
	}
	const url = new URL(address);
	url.search += `&${encodeFields(options.qs, options)}`;
	return portableUrl(url.href);
}

/**
 * Settles the URL and any form as text, so that what is signed is what is sent. The result is a
 * copy: the HTTP Request node shows the original in its errors and builds the next page from it.
 */
export function signHostRequest(
	options: HostOptions,
	integration: MagentoIntegration,
): HostOptions {
	const url = addressOf(options, storeUrlOf(integration.storeUrl));
	requireKeys(integration);
	const { method = 'GET' } = options;
	const headers = Object.fromEntries(
		Object.entries(options.headers ?? {}).map(([name, value]) => [name.toLowerCase(), value]),
	);
	const isForm =
		String(headers['content-type']).startsWith(FORM_TYPE) ||
		(options.body ?? options.form) instanceof URLSearchParams ||
		(options.form !== undefined && options.body === undefined);
	const form =
		isForm && method !== 'GET' ? encodeFields(options.body ?? options.form, options) : undefined;
	// Magento signs the Host header, which a user may set to reach one site of a server.
	const seenAs = headers.host ? url.replace(/\/\/[^/]+/, () => `//${String(headers.host)}`) : url;
	return {
		...options,
		url,
		uri: url,
		baseURL: undefined,
		qs: undefined,
		// It would replace the Authorization header.
		auth: undefined,
		...(form !== undefined && { body: form, form: undefined }),
		headers: {
			...headers,
			...(form !== undefined && { 'content-type': FORM_TYPE }),
			authorization: authorizationFor({ method, url: seenAs, form }, integration),
		},
		// A signature is good for one URL, and its header holds the access token.
		disableFollowRedirect: true,
		followRedirect: false,
		followAllRedirects: false,
	};
}
