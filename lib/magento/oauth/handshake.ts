import { isRecord } from '../../collections';
import { InputError } from '../../errors';
import { HttpClient } from '../../http/client';
import type { Transport } from '../../http/client';
import { NO_RETRY } from '../../http/retry';
import { storeUrlOf } from '../address';
import { MAGENTO, withoutSecrets } from '../errors';
import { secretsOf } from '../integration';
import type { MagentoIntegration } from '../integration';
import { authorizationFor } from '../signer';
import type { MagentoKeys, Signing } from '../signer';
import { portableUrl } from './portable-url';

const TOKEN_TIMEOUT_MS = 20_000;
const TOKEN_REPLY_MAX_BYTES = 2 ** 20;

export interface Callback {
	consumerKey: string;
	consumerSecret: string;
	verifier: string;
}

const isKey = (value: unknown): value is string =>
	typeof value === 'string' && /^[a-z\d]{32}$/i.test(value);

/** The form is unsigned and anyone can post one, so its `store_base_url` is never read. */
export function callbackOf(form: unknown): Callback {
	const field = (name: string): string => {
		const value = isRecord(form) ? form[name] : undefined;
		if (isKey(value)) return value;
		throw new InputError(
			`The callback has no valid '${name}'`,
			"Only Magento should call this address. Enter it as the integration's Callback URL.",
		);
	};
	return {
		consumerKey: field('oauth_consumer_key'),
		consumerSecret: field('oauth_consumer_secret'),
		verifier: field('oauth_verifier'),
	};
}

/** RFC 5849, sections 2.1 and 2.3. */
async function askForToken(
	http: HttpClient,
	step: 'request' | 'access',
	signing: Signing,
	extra: Record<string, string> = {},
): Promise<Pick<MagentoKeys, 'accessToken' | 'accessTokenSecret'>> {
	const path = `/oauth/token/${step}`;
	const request = { method: 'POST', url: portableUrl(http.baseUrl + path) } as const;
	const headers = { authorization: authorizationFor(request, signing, extra) };
	const { body } = await http
		.request({
			method: request.method,
			path,
			maxBytes: TOKEN_REPLY_MAX_BYTES,
			sign: (wire) => ({ ...wire, ...request, headers }),
		})
		.catch((error: unknown) => {
			throw withoutSecrets(error, [...secretsOf(signing), ...Object.values(extra)]);
		});
	// It is a form, though its content type says HTML (magento2 issue 35744).
	const form = new URLSearchParams(body.toString().trim());
	const [accessToken, accessTokenSecret] = [
		form.get('oauth_token'),
		form.get('oauth_token_secret'),
	];
	if (isKey(accessToken) && isKey(accessTokenSecret)) return { accessToken, accessTokenSecret };
	throw http.unexpected(`its reply to ${path} holds no token`);
}

/** Trades a callback for the integration's tokens. The store's consent proves the callback true. */
export async function completeHandshake(
	{ verifier, ...consumer }: Callback,
	integration: MagentoIntegration,
	transport: Transport,
): Promise<MagentoKeys> {
	// Reauthorize keeps the key. Any other integration of the store must not take the credential over.
	if (integration.consumerKey && integration.consumerKey !== consumer.consumerKey) {
		throw new InputError(
			'The credential belongs to another integration',
			"Use a new credential, or empty the 'Consumer Key' of this one, and activate again.",
		);
	}
	// Each step works once, so none is repeated.
	const http = new HttpClient(MAGENTO, storeUrlOf(integration.storeUrl), {
		timeoutMs: TOKEN_TIMEOUT_MS,
		...transport,
		retry: NO_RETRY,
	});
	const signing = { ...integration, ...consumer, accessToken: '', accessTokenSecret: '' };
	const temporary = await askForToken(http, 'request', signing);
	const proof = { oauth_verifier: verifier };
	return {
		...consumer,
		...(await askForToken(http, 'access', { ...signing, ...temporary }, proof)),
	};
}
