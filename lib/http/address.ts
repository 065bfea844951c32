import { InputError } from '../errors';

export interface AddressRules {
	/** The credential field, as the user sees it. */
	field: string;
	example: string;
	/** Matches where the vendor's own pages and API begin, below the folder it is installed in. */
	vendorPath: RegExp;
}

/** Turns an address as people paste it into the installation's root, with no trailing slash. */
export function baseUrlOf(address: string, { field, example, vendorPath }: AddressRules): string {
	const refuse = (cause: string): InputError =>
		new InputError(`'${field}' ${cause}`, `Enter an address such as ${example}.`);

	const typed = address.trim();
	if (typed === '') throw refuse('is empty');
	const withScheme = /^[a-z][a-z0-9+.-]*:\/\//i.test(typed) ? typed : `https://${typed}`;
	if (
		/\s/.test(typed) ||
		/^https?:?\/(?!\/)|^https?\/\//i.test(typed) ||
		!URL.canParse(withScheme)
	) {
		throw refuse('is not a web address');
	}
	const url = new URL(withScheme);
	if (!['http:', 'https:'].includes(url.protocol))
		throw refuse('must start with https:// or http://');
	if (url.username || url.password) throw refuse('must not hold a user name or password');

	const path = url.pathname.replace(/\/{2,}/g, '/');
	const vendorStart = path.search(vendorPath);
	return url.origin + (vendorStart < 0 ? path : path.slice(0, vendorStart)).replace(/\/$/, '');
}
