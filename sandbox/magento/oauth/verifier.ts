import type { StandInRequest } from '../../kit/server';
import { MagentoError, requiredField, throwInputErrors } from '../rest/errors';
import { issueToken, KEY_LENGTH } from './integration';
import type { Integration, Token } from './integration';
import { createNonceTable } from './nonces';
import { calculateSignature, readParameters } from './signature';
import type { Parameters } from './signature';
import type { Signer } from './signers';

const EXCHANGE_WINDOW_MS = 300_000;
const ALWAYS_REQUIRED = [
	'oauth_consumer_key',
	'oauth_signature',
	'oauth_signature_method',
	'oauth_nonce',
	'oauth_timestamp',
];

/** The checks of Magento\Framework\Oauth\Oauth, in its order. Each throws a MagentoError. */
export interface Verifier {
	/** The integration that signed a REST call, or nothing if the call has no OAuth parameters. */
	identify(request: StandInRequest): Integration | undefined;
	grantRequestToken(request: StandInRequest): Token;
	grantAccessToken(request: StandInRequest): Token;
}

const refusal = (message: string, parameters?: string[]) =>
	new MagentoError(401, message, parameters);

function checkForm(parameters: Parameters, required: string[], signer: Signer): void {
	const version = parameters.get('oauth_version') ?? '1.0';
	if (Number(version) !== 1) {
		throw new MagentoError(400, 'The "%1" Oauth version isn\'t supported.', [version]);
	}
	throwInputErrors(required.filter((name) => !parameters.has(name)).map(requiredField));
	if ((parameters.get('oauth_token')?.length ?? KEY_LENGTH) !== KEY_LENGTH) {
		throw new MagentoError(400, 'The token length is invalid. Check the length and try again.');
	}
	const method = parameters.get('oauth_signature_method') ?? '';
	if (!signer.methods.includes(method)) {
		throw new MagentoError(400, 'Signature method %1 is not supported', [method]);
	}
}

export function createVerifier(
	integrations: Integration[],
	signer: Signer,
	now: () => number,
): Verifier {
	const spendNonce = createNonceTable(now);

	/** Runs the checks that all three calls share, and offers those that come later. */
	function begin(request: StandInRequest, parameters: Parameters, alsoRequired: string[]) {
		const sent = (name: string): string => parameters.get(`oauth_${name}`) ?? '';
		checkForm(parameters, [...ALWAYS_REQUIRED, ...alsoRequired], signer);
		const key = sent('consumer_key');
		if (key.length !== KEY_LENGTH) throw refusal('Consumer key is not the correct length');
		const integration = integrations.find(({ consumerKey }) => consumerKey === key);
		if (!integration) throw refusal('A consumer having the specified key does not exist');
		spendNonce(integration.id, sent('nonce'), sent('timestamp'));

		const findToken = (whenForeign: string): Token => {
			const owner = integrations.find(({ token }) => token?.value === sent('token'));
			if (!owner?.token) throw refusal('Specified token does not exist');
			if (owner !== integration) throw refusal(whenForeign);
			return owner.token;
		};
		const checkSignature = (tokenSecret: string): void => {
			const secrets: [string, string] = [integration.consumerSecret, tokenSecret];
			if (calculateSignature(request, signer, parameters, secrets) !== sent('signature')) {
				throw refusal('The signature is invalid. Verify and try again.');
			}
		};
		return { integration, sent, findToken, checkSignature };
	}

	return {
		identify(request) {
			const parameters = readParameters(request, signer);
			if (!parameters.size) return undefined;
			const call = begin(request, parameters, ['oauth_token']);
			const token = call.findToken('Token is not associated with the specified consumer');
			if (token.type !== 'access') throw refusal('Token is not an access token');
			if (token.revoked) throw refusal('Access token has been revoked');
			call.checkSignature(token.secret);
			return call.integration;
		},

		grantRequestToken(request) {
			const { integration, checkSignature } = begin(request, readParameters(request, signer), []);
			if (now() - integration.exchangeStartedAt >= EXCHANGE_WINDOW_MS) {
				throw refusal('Consumer key has expired');
			}
			checkSignature('');
			if (!integration.token) {
				throw refusal('A token with consumer ID %1 does not exist', [String(integration.id)]);
			}
			if (integration.token.type !== 'verifier') {
				throw refusal('Cannot create request token because consumer token is not a verifier token');
			}
			return issueToken(integration, 'request');
		},

		grantAccessToken(request) {
			const parameters = readParameters(request, signer);
			const call = begin(request, parameters, ['oauth_token', 'oauth_verifier']);
			const token = call.findToken('Request token is not associated with the specified consumer');
			if (token.type !== 'request') throw refusal('Token is already being used');
			const verifier = call.sent('verifier');
			if (verifier.length !== KEY_LENGTH) throw refusal('Verifier is not the correct length');
			if (verifier !== token.verifier) {
				throw refusal('Token verifier and verifier token do not match');
			}
			call.checkSignature(token.secret);
			call.integration.active = true;
			return issueToken(call.integration, 'access');
		},
	};
}
