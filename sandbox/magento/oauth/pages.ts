import type { StandInReply, StandInRequest } from '../../kit/server';
import { MagentoError } from '../rest/errors';
import type { Token } from './integration';
import type { Verifier } from './verifier';

export const SUCCESS_PAGE = 'admin/admin/integration/loginSuccessCallback/';

/** Token replies are form-encoded but labelled as HTML (magento/magento2#35744). */
const page = (status: number, body: string): StandInReply => ({
	status,
	headers: { 'content-type': 'text/html; charset=UTF-8' },
	body,
});

function problemText(error: MagentoError): string {
	if (!error.errors) return error.filledMessage();
	return error.errors
		.map(({ message, parameters }) => new MagentoError(error.status, message, parameters))
		.map((each) => each.filledMessage().replace(/\.$/, ''))
		.join(', ');
}

function tokenPage(grant: () => Token): StandInReply {
	try {
		const { value, secret } = grant();
		return page(
			200,
			String(new URLSearchParams({ oauth_token: value, oauth_token_secret: secret })),
		);
	} catch (error) {
		if (!(error instanceof MagentoError)) throw error;
		return page(error.status, String(new URLSearchParams({ oauth_problem: problemText(error) })));
	}
}

/** The pages of the token exchange, which lie outside /rest and under any base path. */
export function servePage(request: StandInRequest, verifier: Verifier): StandInReply | undefined {
	const path = request.path.replace(/\/?$/, '/');
	if (path.includes('/rest/')) return undefined;
	if (path.endsWith('/oauth/token/request/')) {
		return tokenPage(() => verifier.grantRequestToken(request));
	}
	if (path.endsWith('/oauth/token/access/')) {
		return tokenPage(() => verifier.grantAccessToken(request));
	}
	if (path.includes(`/${SUCCESS_PAGE}`)) {
		return page(200, '<script>setTimeout(() => window.close(), 1000);</script>');
	}
	return undefined;
}
