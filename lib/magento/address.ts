import { baseUrlOf } from '../http/address';

// The admin's folder is `admin`, or `admin_` and a random word, unless the shop chose another.
const MAGENTO_PATH = /\/(index\.php|rest|graphql|swagger|oauth\/token|admin(_\w+)?)(\/|$)/i;

export function storeUrlOf(address: string): string {
	return baseUrlOf(address, {
		field: 'Store URL',
		example: 'https://shop.example.com',
		vendorPath: MAGENTO_PATH,
	});
}
