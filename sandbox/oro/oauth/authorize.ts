import type { StandInReply, StandInRequest } from '../../kit/server';
import { badParameter, invalidClient, unsupportedGrantType } from './errors';
import { challengeOf } from './pkce';
import { LIFETIME_SECONDS, newTicket, randomToken } from './state';
import type { Application, OauthState, Side } from './state';

const escapeHtml = (text: string): string =>
	text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function page(status: number, title: string, content = ''): StandInReply {
	const heading = escapeHtml(title);
	return {
		status,
		headers: { 'content-type': 'text/html; charset=UTF-8' },
		body: `<!DOCTYPE html><html lang="en"><title>${heading}</title><h1>${heading}</h1>${content}</html>`,
	};
}

function consentPage(state: OauthState, { name }: Application): StandInReply {
	return page(
		200,
		`Authorize ${name}`,
		`<p>The application asks for access to your account.</p>
<form method="post">
<input type="hidden" name="_csrf_token" value="${state.csrfToken}">
<button name="grantAccess" value="true">Grant</button>
<button name="grantAccess" value="false">Cancel</button>
</form>`,
	);
}

/** The port is free for a loopback address, but not for `localhost` (RFC 8252, section 7.3). */
const withoutLoopbackPort = (uri: string): string =>
	uri.replace(/^(http:\/\/(?:127\.0\.0\.1|\[::1\])):\d+(?=\/|$)/, '$1');

function redirectUriOf({ redirectUris }: Application, asked: string | null): string {
	if (asked === null && redirectUris.length === 1) return redirectUris[0];
	if (asked && redirectUris.map(withoutLoopbackPort).includes(withoutLoopbackPort(asked)))
		return asked;
	throw invalidClient();
}

/** Oro first sends a visitor to its login form. Here everybody is signed in. */
export function authorize(state: OauthState, request: StandInRequest, side: Side): StandInReply {
	const { query } = request;
	const clientId = query.get('client_id');
	if (query.get('response_type') !== 'code') throw unsupportedGrantType();
	if (clientId === null) throw badParameter('client_id');
	const application = state.applications.get(clientId);
	if (!application?.active) throw invalidClient();
	const redirectUri = query.get('redirect_uri');
	const target = new URL(redirectUriOf(application, redirectUri));
	const challenge = challengeOf(query, application.confidential);
	if (application.side !== side) return page(404, 'Not Found');

	const form = new URLSearchParams(request.body.toString());
	const answered = request.method === 'POST' && form.get('_csrf_token') === state.csrfToken;
	if (!answered && !application.skipConsent) return consentPage(state, application);

	if (application.skipConsent || form.get('grantAccess') === 'true') {
		const code = randomToken();
		const ticket = newTicket(state, application, LIFETIME_SECONDS.code);
		state.codes.set(code, { ...ticket, redirectUri, challenge });
		target.searchParams.set('code', code);
	} else {
		target.searchParams.set('error', 'access_denied');
		target.searchParams.set('hint', 'The user denied the request');
	}
	const clientState = query.get('state');
	if (clientState !== null) target.searchParams.set('state', clientState);
	return { status: 302, headers: { location: target.href } };
}
