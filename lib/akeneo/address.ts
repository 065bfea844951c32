import { baseUrlOf } from '../http/address';

export const AKENEO_PATH =
	/\/(index\.php|api\/rest|api\/oauth|api\/?$|connect\/apps|user\/login)(\/|$)/i;

export function pimUrlOf(address: string): string {
	return baseUrlOf(address, {
		field: 'PIM URL',
		example: 'https://pim.example.com',
		vendorPath: AKENEO_PATH,
	});
}
