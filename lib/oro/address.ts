import { InputError } from '../errors';
import { baseUrlOf } from '../http/address';

export type OroSide = 'backOffice' | 'storefront';

export interface OroSite {
	baseUrl: string;
	/** The back office by default. */
	side?: OroSide;
	backOfficePrefix?: string;
}

export const DEFAULT_PREFIX = 'admin';
export const TOKEN_PATH = '/oauth2-token';

/** Where Oro's own paths begin, besides the back office. The source of a regular expression. */
export const ORO_PATHS = 'index[.]php|api|oauth2-token|customer/user';

function prefixOf({ backOfficePrefix = '' }: OroSite): string {
	const prefix = backOfficePrefix.trim().replace(/^\/+|\/+$/g, '') || DEFAULT_PREFIX;
	if (/^[\w-]+(\/[\w-]+)*$/.test(prefix)) return prefix;
	throw new InputError(
		"'Back-Office Prefix' is not a folder name",
		'Enter only the part that follows the Oro URL, such as admin for https://shop.example.com/admin.',
	);
}

export function oroUrlOf(site: OroSite): string {
	return baseUrlOf(site.baseUrl, {
		field: 'Oro URL',
		example: 'https://shop.example.com',
		vendorPath: new RegExp(`/(${prefixOf(site)}|${ORO_PATHS})(/|$)`, 'i'),
	});
}

/** Below the Oro URL. */
export function apiPathOf(site: OroSite): string {
	return site.side === 'storefront' ? '/api' : `/${prefixOf(site)}/api`;
}
