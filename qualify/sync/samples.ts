// What the editor picks from. The codes are those of the sandbox's catalog.
export const LOCALES = ['en_US', 'fr_FR'];
export const FAMILIES = ['camping_gear', 'apparel', 'kitchenware', 'home_textiles'];
export const CATEGORIES = [
	'master',
	'outdoor',
	'tents',
	'lighting',
	'jackets',
	'kitchen',
	'textiles',
];
const TEXTS = ['Plain', 'Crème & "co"', ' padded ', '<b>Bold</b>', 'a < b', '0', 'Camp Lantern'];
const price = (amount: string, currency: string) => ({ amount, currency });

export const SAMPLES: Record<string, unknown[]> = {
	name: [...TEXTS, 'long '.repeat(51).trim()],
	description: [...TEXTS, '<p>One</p>\n<p>Two', 'Line\nbreak'],
	material: TEXTS,
	price: [
		[price('12.50', 'USD'), price('11.00', 'EUR')],
		[price('99.99', 'USD')],
		[price('7.00', 'EUR')],
		[price('0.00', 'USD')],
	],
	weight: [
		{ amount: '1.25', unit: 'KILOGRAM' },
		{ amount: '3', unit: 'GRAM' },
		{ amount: '0', unit: 'POUND' },
	],
	capacity: ['0.5', '0.75', '1', '0.8'].map((amount) => ({ amount, unit: 'LITER' })),
	color: ['red', 'blue', 'green', 'sand'],
	size: ['s', 'm', 'l'],
	seasons: [['winter'], ['summer', 'autumn'], ['spring', 'winter', 'summer']],
	waterproof: [true, false],
	warranty_years: [0, 1, 12],
	burn_hours: ['0', '1.2345', '40'],
	release_date: ['2024-02-29T00:00:00+00:00', '2031-12-31T00:00:00+00:00'],
};
export const IMAGES = ['image', 'detail_image'];
