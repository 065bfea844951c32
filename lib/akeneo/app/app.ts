import { InputError } from '../../errors';
import type { HttpClient, Request } from '../../http/client';
import type { AkeneoClient } from '../client';
import { explainForApp } from './grant';
import type { AppGrant } from './grant';
import { verifiedIdentity } from './identity';
import type { Identity } from './identity';
import { holdsScope } from './scopes';

/** What an app can ask about itself. */
export class AkeneoApp {
	private readonly grant: AppGrant;

	private readonly http: HttpClient;

	constructor(private readonly client: AkeneoClient) {
		if (!client.grant) {
			throw new InputError(
				'This operation needs an Akeneo app, and the node uses a connection',
				"Set 'Authentication' to 'App', and choose an Akeneo App credential.",
			);
		}
		this.grant = client.grant;
		this.http = client.http;
	}

	async scopes(): Promise<{ granted: string[]; notGranted: string[] }> {
		await this.confirmConnected();
		const { scopes, requestedScopes } = this.grant;
		return { granted: scopes, notGranted: this.lacking(requestedScopes) };
	}

	async identity(): Promise<Identity> {
		await this.confirmConnected();
		return verifiedIdentity(this.http, this.grant);
	}

	/** Grants nothing: the PIM asks the app's managers to connect it again if a scope is new. */
	async announceScopes(
		scopes = this.grant.requestedScopes,
	): Promise<{ announced: string[]; notGranted: string[] }> {
		if (scopes.length === 0) {
			throw new InputError('There are no scopes to announce', "Choose some under 'Scopes'.");
		}
		const request: Request = {
			method: 'POST',
			path: '/connect/apps/v1/scopes/update',
			query: { scopes: scopes.join(' ') },
			headers: { 'content-type': 'application/json' },
			safety: 'repeatable',
		};
		await this.http.json(request).catch((error: unknown) => {
			throw explainForApp(error, this.grant, request);
		});
		return { announced: scopes, notGranted: this.lacking(scopes) };
	}

	private lacking(scopes: string[]): string[] {
		return scopes.filter((scope) => !holdsScope(this.grant.scopes, scope));
	}

	/** The grant is a stored copy, which holds only while the PIM accepts its token. */
	private async confirmConnected(): Promise<void> {
		await this.client.json({ path: '/system-information' });
	}
}
