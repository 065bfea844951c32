import { isRecord } from '../collections';
import { ApiError } from '../errors';
import type { ApiErrorFacts } from '../errors';
import type { Vendor } from '../http/failures';
import type { Reply } from '../http/wire';

/** Magento sends templates: `%1` goes with a list of parameters, and `%name` with an object. */
export function fillTemplate(template: string, parameters: unknown): string {
	const values = new Map<string, unknown>(
		Array.isArray(parameters)
			? parameters.map((value, index) => [String(index + 1), value])
			: Object.entries(isRecord(parameters) ? parameters : {}),
	);
	return template.replace(/%(\d+|[a-z_]\w*)/gi, (whole, name: string) =>
		values.has(name) ? String(values.get(name)) : whole,
	);
}

export function magentoMessage(document: unknown): string | undefined {
	if (!isRecord(document) || typeof document.message !== 'string') return undefined;
	const details = Array.isArray(document.errors) ? document.errors.map(magentoMessage) : [];
	return [fillTemplate(document.message, document.parameters), ...details]
		.filter(Boolean)
		.join(' ');
}

const COPY_KEYS =
	'Copy the four values again from System > Extensions > Integrations in Magento; reauthorizing changes the tokens.';

const REAUTHORIZE =
	'In Magento, choose Reauthorize beside the integration under System > Extensions > Integrations.';

const WRONG_SIGNATURE = /sign\w+ is invalid/i;
const WRONG_TIME = /error occurred validating the nonce|incorrect timestamp/i;
const CLOCK_LEAD_MAX_MINUTES = 10;

/** Magento's errors have no codes, so its wording is all there is to tell them apart. */
const KNOWN_FAULTS: Array<[RegExp, Partial<ApiErrorFacts>]> = [
	// These arrive as 400, after a rollback (magento2 issue 31365).
	[/deadlock found|lock wait timeout|Database connection error/i, { kind: 'busy' }],
	[
		WRONG_SIGNATURE,
		{
			kind: 'authentication',
			remedy: `Check 'Consumer Secret' and 'Access Token Secret'. ${COPY_KEYS} If they are right, a proxy may be hiding the scheme, host or port of the 'Store URL' from Magento.`,
		},
	],
	[
		/isn't authorized to access|not authorized to access/i,
		{
			kind: 'permission',
			remedy:
				'In Magento, open the integration under System > Extensions > Integrations, tick that resource on its API tab, and check that it is Active. If it has the resource, the web server may be dropping the Authorization header.',
		},
	],
	[
		/nonce is already being used/i,
		{
			kind: 'authentication',
			remedy:
				'Magento got the same signed request twice, and a signature is good only once. Look for a proxy or load balancer that repeats requests. The first copy may have been carried out, so check before you run again.',
		},
	],
	[
		/Consumer key has expired/i,
		{
			kind: 'authentication',
			remedy: `Magento allows 300 seconds between Allow and the exchange of tokens. ${REAUTHORIZE} If Magento already shows an access token, paste its four values into the credential instead.`,
		},
	],
	[
		/not a verifier token|verifier token do not match|Verifier is not the correct length/i,
		{ kind: 'authentication', remedy: `An activation works only once. ${REAUTHORIZE}` },
	],
	[
		/token has been revoked|Token is not an access token/i,
		{
			kind: 'authentication',
			remedy: `${REAUTHORIZE} Then copy the new tokens, unless the Magento Activation Trigger receives them.`,
		},
	],
	[
		/Signature method .* is not supported/i,
		{
			kind: 'authentication',
			remedy:
				"Choose the other 'Signature Method' in the credential. From 2.4.4 on, Magento takes only HMAC-SHA256.",
		},
	],
	[
		/token length is invalid|"oauth_\w+" is required/i,
		{ kind: 'authentication', remedy: COPY_KEYS },
	],
	[
		/^Specified request cannot be processed/,
		{ remedy: 'Check the store view code. Use `all` for global values.' },
	],
	[
		/URL key for specified store already exists/,
		{ remedy: 'Another product or category in Magento has this URL key. Change one of the two.' },
	],
];

/** Magento hides a refused timestamp behind a message about the nonce. */
function clockFault({ headers }: Reply): Partial<ApiErrorFacts> {
	const lead = Math.round((Date.now() - Date.parse(headers.date ?? '')) / 60_000);
	const finding =
		lead >= CLOCK_LEAD_MAX_MINUTES
			? `n8n's clock is ${lead} minutes ahead of the store's.`
			: "n8n's clock is probably ahead of the clock of the machine that runs Magento.";
	return {
		kind: 'authentication',
		remedy: `${finding} Magento allows ${CLOCK_LEAD_MAX_MINUTES} minutes. Set both clocks from a time server.`,
	};
}

/** The token pages report a fault as a form, not as JSON. */
function oauthProblem({ body }: Reply): string | undefined {
	return (
		new URLSearchParams(body.toString('utf8', 0, 2_000).trim()).get('oauth_problem') ?? undefined
	);
}

export function isWrongSignature(error: unknown): boolean {
	return error instanceof ApiError && WRONG_SIGNATURE.test(error.facts.vendorMessage ?? '');
}

/** A gateway's error can quote the request, with its Authorization header. */
export function withoutSecrets(error: unknown, secrets: string[]): unknown {
	if (!(error instanceof ApiError)) return error;
	const facts = JSON.stringify(error.facts);
	// A shorter value is no key of Magento's, and could be a word of the message.
	const quoted = secrets.filter((secret) => /^\w{16,}$/.test(secret) && facts.includes(secret));
	if (quoted.length === 0) return error;
	const hide = (text: string): string =>
		text.replace(new RegExp(quoted.join('|'), 'g'), '[hidden]');
	const { message, vendorMessage = '' } = error.facts;
	return error.with({
		message: hide(message),
		vendorMessage: hide(vendorMessage),
		body: undefined,
	});
}

export const MAGENTO: Vendor = {
	name: 'Magento',
	addressField: 'Store URL',
	explain(document, reply) {
		const vendorMessage = magentoMessage(document) ?? oauthProblem(reply);
		if (vendorMessage === undefined) return undefined;
		if (WRONG_TIME.test(vendorMessage)) return { vendorMessage, ...clockFault(reply) };
		const known = KNOWN_FAULTS.find(([wording]) => wording.test(vendorMessage))?.[1];
		return { vendorMessage, ...(reply.status === 401 && { remedy: COPY_KEYS }), ...known };
	},
};
