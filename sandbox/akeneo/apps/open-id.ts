import { randomUUID, sign } from 'node:crypto';
import type { Clock } from '../core/clock';
import { createSigningKeys } from './certificate';
import type { SigningKeys } from './certificate';
import type { CustomApp } from './custom-app';

const LIFETIME_SECONDS = 3600;

export class OpenIdProvider {
	/** The PIM user who is logged in. */
	readonly user = { firstname: 'Catalog', lastname: 'Manager', email: 'manager@example.com' };
	/** Without keys, the public key route answers 500. */
	hasKeys = true;
	/** Made on first need, since an RSA key takes a moment. */
	private keys?: SigningKeys;

	constructor(private readonly clock: Clock) {}

	currentKeys(): SigningKeys {
		return (this.keys ??= createSigningKeys(this.clock.now()));
	}

	rotateKeys(): void {
		this.keys = undefined;
	}

	/** As Akeneo's CreateJsonWebToken makes it: no key id, no nonce, and times with a fraction. */
	idToken(issuer: string, app: CustomApp): string {
		const { firstname, lastname, email } = this.user;
		const issuedAt = this.clock.now() / 1000;
		const claims = {
			iss: issuer,
			jti: randomUUID(),
			sub: app.userId,
			aud: app.clientId,
			iat: issuedAt,
			exp: issuedAt + LIFETIME_SECONDS,
			...(app.scopes?.includes('profile') && { firstname, lastname }),
			...(app.scopes?.includes('email') && { email, email_verified: false }),
		};
		const signed = [{ typ: 'JWT', alg: 'RS256' }, claims]
			.map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
			.join('.');
		return `${signed}.${sign('sha256', Buffer.from(signed), this.currentKeys().privateKey).toString('base64url')}`;
	}
}
