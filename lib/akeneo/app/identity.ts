import { errors, importX509, jwtVerify } from 'jose';
import type { CryptoKey, JWTPayload } from 'jose';
import { ConnectorError, InputError, isApiError } from '../../errors';
import type { HttpClient } from '../../http/client';
import { CONNECT_AGAIN } from './grant';
import type { AppGrant } from './grant';

const ALGORITHM = 'RS256';
const CLOCK_TOLERANCE_SECONDS = 30;

export interface Identity {
	/** Differs for each user and app. */
	id: string;
	firstName?: string;
	lastName?: string;
	email?: string;
	pimUrl: string;
	expiresAt: string;
}

/** Akeneo rotates the key and gives it no id, so it is fetched for each check. */
async function fetchPublicKey(http: HttpClient): Promise<CryptoKey> {
	const reply = await http
		.json<{ public_key?: unknown } | null>({
			path: '/connect/apps/v1/openid/public-key',
			// A PIM with no keys answers 500, which asking again does not cure.
			safety: 'repeatable',
		})
		.catch((error: unknown) => {
			if (!isApiError(error, 'serverFault')) throw error;
			throw error.with({ remedy: "Ask the PIM's administrator to create its OpenID keys." });
		});
	// The "public key" is a self-signed certificate (Akeneo's AsymmetricKeysGenerator).
	return importX509(String(reply?.public_key).trim(), ALGORITHM).catch(() => {
		throw http.unexpected('its OpenID public key is not an RSA certificate');
	});
}

/** In our own words alone: jose's errors carry the claims. */
function refusalOf(error: unknown, pimUrl: string): ConnectorError {
	const refuse = (cause: string, remedy: string): ConnectorError =>
		new ConnectorError(`The ID token is refused: ${cause}`, remedy);
	if (error instanceof errors.JWTExpired)
		return refuse('it has expired', `It lasts one hour from connecting. ${CONNECT_AGAIN}`);
	if (!(error instanceof errors.JWTClaimValidationFailed)) {
		return refuse(
			"it is not signed with the PIM's key",
			`The PIM may have changed its key since. ${CONNECT_AGAIN}`,
		);
	}
	if (error.claim === 'iss') {
		return refuse(
			`it was not issued by ${pimUrl}`,
			`The 'PIM URL' must be the address that Akeneo knows as its own (AKENEO_PIM_URL). ${CONNECT_AGAIN}`,
		);
	}
	if (error.claim === 'aud') return refuse('it was issued to another app', CONNECT_AGAIN);
	return refuse(`its "${error.claim}" claim is missing or not valid`, CONNECT_AGAIN);
}

type Claims = JWTPayload & { sub: string; exp: number } & Partial<
		Record<'firstname' | 'lastname' | 'email', string>
	>;

/** The PIM user who connected the app (OpenID Connect Core 1.0, section 3.1.3.7). */
export async function verifiedIdentity(
	http: HttpClient,
	{ idToken, clientId }: AppGrant,
): Promise<Identity> {
	if (!idToken) {
		throw new InputError(
			'The app lacks the scope openid',
			"Add 'User: ID' (openid) to the credential's 'Scopes', and connect it again.",
		);
	}
	const pimUrl = http.baseUrl;
	const { payload } = await jwtVerify<Claims>(idToken, await fetchPublicKey(http), {
		algorithms: [ALGORITHM],
		issuer: [pimUrl, `${pimUrl}/`],
		audience: clientId,
		requiredClaims: ['sub', 'exp'],
		clockTolerance: CLOCK_TOLERANCE_SECONDS,
	}).catch((error: unknown) => {
		throw refusalOf(error, pimUrl);
	});
	return {
		id: payload.sub,
		firstName: payload.firstname,
		lastName: payload.lastname,
		email: payload.email,
		pimUrl,
		expiresAt: new Date(payload.exp * 1000).toISOString(),
	};
}
