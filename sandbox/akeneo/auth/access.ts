import { randomBytes } from 'node:crypto';
import type { StandInRequest } from '../../kit/server';
import type { Clock } from '../core/clock';
import { ApiError } from '../core/errors';
import type { Author } from '../core/state';
import type { Action, Route, Subject } from '../http/route';
import { scopesAllow } from './scopes';

/** In the words of Akeneo's 403 message. */
export type Permission =
	`${Action} ${Subject}` | 'access the web API' | 'manage apps' | 'use the Event Platform';

export interface Grant {
	author: Author;
	expiresAt: number;
	/** Only an app's token has scopes. */
	scopes?: string[];
}

export const randomToken = (): string =>
	Buffer.from(randomBytes(32).toString('hex')).toString('base64url');

const ACTIONS: Record<Route['method'], Action> = {
	GET: 'list',
	POST: 'create or update',
	PATCH: 'create or update',
	DELETE: 'delete',
};

/** Who holds which access token, and what they may do. */
export class Access {
	readonly tokens = new Map<string, Grant>();
	readonly denied = new Set<Permission>();

	constructor(private readonly clock: Clock) {}

	issue(grant: Grant): string {
		const token = randomToken();
		this.tokens.set(token, grant);
		return token;
	}

	revoke(clientId: string): void {
		for (const [token, grant] of this.tokens)
			if (grant.author.clientId === clientId) this.tokens.delete(token);
	}

	authenticate(request: StandInRequest): Grant {
		// The OAuth library matches the scheme's letter case, although tokens say `bearer`.
		const token = /^Bearer\s(\S+)/.exec(request.headers.authorization ?? '')?.[1];
		if (!token) throw new ApiError(401, 'Authentication is required');
		const grant = this.tokens.get(token);
		if (!grant) throw new ApiError(401, 'The access token provided is invalid.');
		if (grant.expiresAt <= this.clock.now())
			throw new ApiError(401, 'The access token provided has expired.');
		if (this.denied.has('access the web API'))
			throw new ApiError(403, 'You are not allowed to access the web API.');
		return grant;
	}

	authorize(grant: Grant, { subject, alsoReads, method, action = ACTIONS[method] }: Route): void {
		if (subject) this.demand(grant, action, subject);
		if (alsoReads) this.demand(grant, 'list', alsoReads);
	}

	private demand({ scopes }: Grant, action: Action, subject: Subject): void {
		// Catalogs belong to apps, so a connection has no permission on them.
		const isInScope = scopes ? scopesAllow(scopes, action, subject) : subject !== 'catalogs';
		if (!isInScope || this.denied.has(`${action} ${subject}`)) {
			throw new ApiError(403, `Access forbidden. You are not allowed to ${action} ${subject}.`);
		}
	}
}
