import { InputError } from '../../errors';
import { baseUrlOf } from '../../http/address';
import { AKENEO_PATH, pimUrlOf } from '../address';

/** Addresses as people paste them, with line breaks, spaces or commas between them. */
export function allowedPimsOf(list: string): string[] {
	return list
		.split(/[\s,]+/)
		.filter(Boolean)
		.map((address) => {
			const field = 'Allowed PIM URLs';
			const example = 'https://pim.example.com';
			if (address.includes('*'))
				throw new InputError(`'${field}' holds a wildcard`, `Name each PIM, as in ${example}.`);
			return baseUrlOf(address, { field, example, vendorPath: AKENEO_PATH });
		});
}

/** The PIM that an activation names. Anyone can send it: `pim_url` is not signed. */
export function activatingPimOf(parameter: unknown): string | undefined {
	if (typeof parameter !== 'string') return undefined;
	try {
		return pimUrlOf(parameter);
	} catch (error) {
		if (error instanceof InputError) return undefined;
		throw error;
	}
}
