import { randomUUID } from 'node:crypto';
import { randomToken } from '../auth/access';
import type { Access } from '../auth/access';
import { IDENTITY_SCOPES } from '../auth/scopes';
import { isSame } from '../core/json';

export interface AppSettings {
	name?: string;
	activateUrl: string;
	callbackUrl: string;
}

export function withQuery(url: string, parameters: Record<string, string>): string {
	return `${url}${url.includes('?') ? '&' : '?'}${new URLSearchParams(parameters)}`;
}

/** An app that a PIM user made under Connect > App Store. */
export class CustomApp {
	readonly clientId: string = randomUUID();
	/** The `sub` claim, which differs for each user and app. */
	readonly userId: string = randomUUID();
	appSecret = randomToken();
	/** What the user consented to. Missing while the app is not connected. */
	scopes?: string[];
	/** Set by a scope update notice that names a scope the app lacks. */
	hasOutdatedScopes = false;
	private token?: { value: string; scopes: string[] };

	constructor(
		readonly settings: Required<AppSettings>,
		private readonly pimUrl: string,
		private readonly access: Access,
	) {}

	/** Where the PIM sends the browser when the user clicks Connect. It is unsigned. */
	get activationUrl(): string {
		return withQuery(this.settings.activateUrl, { pim_url: this.pimUrl });
	}

	/** Records the user's consent. With `accessToken`, it skips the browser in a test. */
	connect(scopes: string[]): this {
		this.scopes = scopes;
		this.hasOutdatedScopes = false;
		return this;
	}

	/** The same token for the same scopes. Other scopes get a new one, which ends the old. */
	accessToken(): string {
		if (!this.scopes) throw new Error('The app is not connected. Authorize it, or call connect().');
		const scopes = this.scopes.filter((scope) => !IDENTITY_SCOPES.includes(scope)).sort();
		if (this.token && isSame(this.token.scopes, scopes)) return this.token.value;
		const { clientId } = this;
		this.access.revoke(clientId);
		const author = { type: 'api', username: `app_${clientId.slice(0, 8)}`, clientId } as const;
		this.token = { value: this.access.issue({ author, scopes, expiresAt: Infinity }), scopes };
		return this.token.value;
	}

	/** Disconnects the app: its token stops working, and the user has to consent again. */
	revoke(): void {
		this.access.revoke(this.clientId);
		this.scopes = undefined;
		this.token = undefined;
	}
}
