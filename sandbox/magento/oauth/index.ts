import type { StandInReply, StandInRequest } from '../../kit/server';
import { MagentoError } from '../rest/errors';
import type { MagentoVersion } from '../version';
import { allow } from './activation';
import { ALL_RESOURCES, issueToken, keysOf, randomKey } from './integration';
import type { Integration, IntegrationSettings, Keys } from './integration';
import { servePage } from './pages';
import { SIGNERS } from './signers';
import { createVerifier } from './verifier';

export type { Integration, IntegrationSettings, Keys };

export interface Oauth {
	/** The keys of an active integration that has every permission. */
	keys: Keys;
	/** Throws a MagentoError unless the caller may use the ACL resource. */
	authorize(request: StandInRequest, resource: string): void;
	/** Answers the pages of the token exchange, and nothing else. */
	handle(request: StandInRequest): StandInReply | undefined;

	/** The first is the one that `keys` belong to. */
	integrations: Integration[];
	/** Saves an inactive integration. */
	addIntegration(settings?: IntegrationSettings): Integration;
	/**
	 * Activate, then Allow. With both of the integration's URLs set, this posts to the callback and
	 * gives the address that the popup opens; it rejects if the callback is silent for 5 seconds.
	 * Otherwise the integration is active at once.
	 */
	activate(integration: Integration, storeUrl: string): Promise<string | undefined>;
	/** The same, after deleting the token and making the integration inactive. */
	reauthorize(integration: Integration, storeUrl: string): Promise<string | undefined>;
	keysOf(integration: Integration): Keys;
	revoke(integration: Integration): void;
	/** The setting oauth/consumer/enable_integration_as_bearer, which 2.4.4 brought in, off. */
	allowBearer(allowed: boolean): void;
}

export function createOauth({
	version,
	now,
}: {
	version: MagentoVersion;
	now: () => number;
}): Oauth {
	const integrations: Integration[] = [];
	const verifier = createVerifier(integrations, SIGNERS[version], now);
	let bearerAllowed = version === '2.4.3';

	function addIntegration(settings: IntegrationSettings = {}): Integration {
		const integration: Integration = {
			resources: [ALL_RESOURCES],
			consumerKey: randomKey(),
			consumerSecret: randomKey(),
			...settings,
			id: integrations.length + 1,
			active: false,
			exchangeStartedAt: now(),
		};
		integrations.push(integration);
		return integration;
	}

	/** A Bearer token that is refused raises no error of its own: the caller is a guest. */
	function identifyBearer({ headers }: StandInRequest): Integration | undefined {
		const sent = /^bearer (\S+)$/i.exec(headers.authorization ?? '')?.[1];
		if (!sent || !bearerAllowed) return undefined;
		return integrations.find(
			({ token }) => token?.value === sent && token.type === 'access' && !token.revoked,
		);
	}

	const first = addIntegration();
	issueToken(first, 'access');
	first.active = true;

	return {
		keys: keysOf(first),
		authorize(request, resource) {
			// Magento\Webapi\Model\Plugin\GuestAuthorization answers before the caller is looked up.
			if (resource === 'anonymous') return;
			const caller = identifyBearer(request) ?? verifier.identify(request);
			const granted = caller?.active ? caller.resources : [];
			if (granted.includes(ALL_RESOURCES) || granted.includes(resource)) return;
			throw new MagentoError(401, "The consumer isn't authorized to access %resources.", {
				resources: resource,
			});
		},
		handle: (request) => servePage(request, verifier),
		integrations,
		addIntegration,
		activate: (integration, storeUrl) => allow(integration, storeUrl, now()),
		reauthorize(integration, storeUrl) {
			integration.token = undefined;
			integration.active = false;
			return allow(integration, storeUrl, now());
		},
		keysOf,
		revoke({ token }) {
			if (token) token.revoked = true;
		},
		allowBearer(allowed) {
			bearerAllowed = allowed;
		},
	};
}
