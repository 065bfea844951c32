import { InputError } from '../errors';
import { baseUrlOf } from '../http/address';

// The admin's folder is `admin`, or `admin_` and a random word, unless the shop chose another.
const MAGENTO_PATH = /\/(index\.php|rest|graphql|swagger|oauth\/token|admin(_\w+)?)(\/|$)/i;

// These follow the admin's folder, so whatever precedes them may be that folder under another name.
const ADMIN_ROUTE = /^\/admin\/(dashboard|integration|system_\w+|cache|user|index|auth)(\/|$)/i;
const SOME_PAGE = /\.html?$|\/key\/[\da-f]{32,}|\/(customer\/account|checkout\/cart)(\/|$)/i;

const RULES = { field: 'Store URL', example: 'https://shop.example.com' };

export function storeUrlOf(address: string): string {
	const root = baseUrlOf(address, { ...RULES, vendorPath: MAGENTO_PATH });
	const whole = baseUrlOf(address, { ...RULES, vendorPath: /$/ });
	const { origin, pathname: folder } = new URL(root);
	if (SOME_PAGE.test(folder) || (folder !== '/' && ADMIN_ROUTE.test(whole.slice(root.length)))) {
		throw new InputError(
			"'Store URL' is the address of a page, and does not show where the store's own address ends",
			`Enter the address of the store's home page, such as ${origin}, with its folder if it is installed in one.`,
		);
	}
	return root;
}

/** Whether a token, or the merchant's browser, may be sent there. */
export function isOnStore(address: string, storeUrl: string): boolean {
	if (!URL.canParse(address)) return false;
	const { origin, protocol, username, password } = new URL(address);
	const store = new URL(storeUrl);
	// A blob: address has the origin of the address inside it.
	return origin === store.origin && protocol === store.protocol && !username && !password;
}
