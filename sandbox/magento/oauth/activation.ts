import { issueToken, randomKey } from './integration';
import type { Integration } from './integration';
import { SUCCESS_PAGE } from './pages';

const CALLBACK_TIMEOUT_MS = 5000;

/** Magento\Integration\Model\OauthService::postToConsumer: only a transport failure counts. */
async function postToCallback(url: string, fields: Record<string, string>): Promise<void> {
	try {
		const response = await fetch(url, {
			method: 'POST',
			headers: { 'content-type': 'application/x-www-form-urlencoded' },
			body: String(new URLSearchParams(fields)),
			redirect: 'manual',
			signal: AbortSignal.timeout(CALLBACK_TIMEOUT_MS),
		});
		await response.arrayBuffer();
	} catch (cause) {
		throw new Error('The attempt to post data to consumer failed due to an unexpected error.', {
			cause,
		});
	}
}

/** What pressing Allow does. Gives the address of the popup, if there is a token exchange. */
export async function allow(
	integration: Integration,
	storeUrl: string,
	now: number,
): Promise<string | undefined> {
	const { callbackUrl, identityLinkUrl, consumerKey, consumerSecret } = integration;
	if (!callbackUrl || !identityLinkUrl) {
		if (integration.token?.type !== 'access') issueToken(integration, 'access');
		integration.active = true;
		return undefined;
	}

	const baseUrl = storeUrl.replace(/\/?$/, '/');
	integration.exchangeStartedAt = now;
	// A token left by an unfinished exchange is kept, so only Reauthorize starts afresh.
	const { verifier } = integration.token ?? issueToken(integration, 'verifier');
	await postToCallback(callbackUrl, {
		oauth_consumer_key: consumerKey,
		oauth_consumer_secret: consumerSecret,
		store_base_url: baseUrl,
		oauth_verifier: verifier,
	});
	const query = new URLSearchParams({
		oauth_consumer_key: consumerKey,
		success_call_back: `${baseUrl}${SUCCESS_PAGE}key/${randomKey()}/`,
	});
	// Magento appends a question mark even when the link has a query of its own.
	return `${identityLinkUrl}?${query}`;
}
