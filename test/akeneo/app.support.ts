import { startAkeneo } from '../../sandbox/akeneo';
import type { AkeneoOptions, AkeneoStandIn, CustomApp } from '../../sandbox/akeneo';
import { hostFor, runNode } from '../support/workflow';

export const TYPE = 'akeneoAppOAuth2Api';

/** The credential with its defaults, and its expressions evaluated. */
export function resolved(data: object) {
	const { additionalData } = hostFor({ type: 'akeneo', credentials: { [TYPE]: data } });
	return additionalData.credentialsHelper.getDecrypted(undefined, undefined, TYPE);
}

/** A fresh PIM with one custom app for each test. */
export function useApp(options?: AkeneoOptions) {
	const site = {} as { pim: AkeneoStandIn; app: CustomApp };
	beforeEach(async () => {
		site.pim = await startAkeneo(options);
		const n8n = 'http://127.0.0.1/n8n';
		site.app = site.pim.apps.register({ activateUrl: n8n, callbackUrl: n8n });
	});
	afterEach(() => site.pim.close());

	return Object.assign(site, {
		/** Credential data as n8n holds it after the user's consent. */
		connected(scopes: string[], tokenData: object = {}) {
			const { pim, app } = site;
			const { pimUrl } = pim.credentials;
			const oauthTokenData = {
				access_token: app.connect(scopes).accessToken(),
				token_type: 'bearer',
				scope: scopes.join(' '),
				id_token: scopes.includes('openid') ? pim.apps.openId.idToken(pimUrl, app) : undefined,
				...tokenData,
			};
			return { pimUrl, clientId: app.clientId, appSecret: app.appSecret, scopes, oauthTokenData };
		},
	});
}

export const runApp = (operation: string, data: object, parameters = {}, setup = {}) =>
	runNode({
		type: 'akeneo',
		parameters: { authentication: 'app', resource: 'app', operation, ...parameters },
		credentials: { [TYPE]: data },
		...setup,
	});
