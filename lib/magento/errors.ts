import { isRecord } from '../collections';
import type { ApiErrorFacts } from '../errors';
import type { Vendor } from '../http/failures';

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

/** Magento's errors have no codes, so its wording is all there is to tell them apart. */
const KNOWN_FAULTS: Array<[RegExp, Partial<ApiErrorFacts>]> = [
	// These arrive as 400, after a rollback (magento2 issue 31365).
	[/deadlock found|lock wait timeout|Database connection error/i, { kind: 'busy' }],
	[
		/signature is invalid/i,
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

export const MAGENTO: Vendor = {
	name: 'Magento',
	addressField: 'Store URL',
	explain(document, { status }) {
		const vendorMessage = magentoMessage(document);
		if (vendorMessage === undefined) return undefined;
		const known = KNOWN_FAULTS.find(([wording]) => wording.test(vendorMessage))?.[1];
		return { vendorMessage, ...(status === 401 && { remedy: COPY_KEYS }), ...known };
	},
};
