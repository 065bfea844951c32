import fc from 'fast-check';
import { DateTime } from 'luxon';
import { Choices } from '../../lib/input/choices';
import { cleanColumns } from '../../lib/input/columns';
import {
	parseBoolean,
	parseDay,
	parseInstant,
	parseInteger,
	parseJsonValue,
	parseList,
	parseNumber,
	parseText,
} from '../../lib/input/values';

describe('numbers', () => {
	test.each([
		['12,50', 12.5],
		[' 12.50 ', 12.5],
		['0,125', 0.125],
		['1.234', 1.234],
		['1234,567', 1234.567],
		['1,234.50', 1234.5],
		['1.234,50', 1234.5],
		['1 234,5', 1234.5],
		["1'234.5", 1234.5],
		['1,234,567', 1234567],
		['\u22123', -3],
		['1.5E+2', 150],
		[7, 7],
	])('%s is %d', (typed, number) => expect(parseNumber(typed, 'Price')).toBe(number));

	test.each(['1,234', '12 €', '', '1,2,3', '1,234,56', '0x10', '1e999', NaN, true])(
		'%s is refused by name',
		(typed) => expect(() => parseNumber(typed, 'Price')).toThrow("'Price'"),
	);

	test('a whole number takes no fraction, and no point that may be a thousands mark', () => {
		expect(parseInteger('7.0000', 'Stock')).toBe(7);
		expect(() => parseInteger('7,5', 'Stock')).toThrow('not a whole number');
		expect(() => parseInteger('1.000', 'Stock')).toThrow('two ways');
	});

	test('prices survive the formats of common locales', () => {
		fc.assert(
			fc.property(
				fc.integer({ min: -1e9, max: 1e9 }),
				fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'sv-SE'),
				(cents, locale) => {
					expect(
						parseNumber(
							(cents / 100).toLocaleString(locale, { minimumFractionDigits: 2 }),
							'Price',
						),
					).toBe(cents / 100);
				},
			),
			{ seed: 4 },
		);
	});
});

test('yes and no', () => {
	expect(
		['TRUE', ' yes', 1, true, 'False', 'NO', '0'].map((typed) => parseBoolean(typed, 'On')),
	).toEqual([true, true, true, true, false, false, false]);
	expect(() => parseBoolean('maybe', 'On')).toThrow("'On'");
});

describe('dates', () => {
	test.each([
		'2026-03-14',
		'2026-03-14T00:00:00+09:00',
		'2026-03-14 23:30:00 -08:00',
		'20260314',
		'2026/3/14',
		'14.03.2026',
		'03/14/2026',
		'2026-W11-6',
		new Date('2026-03-14'),
		DateTime.fromISO('2026-03-14T00:30', { zone: 'Asia/Tokyo' }),
	])('%s keeps its day', (typed) => expect(parseDay(typed, 'Day')).toBe('2026-03-14'));

	test.each(['03/04/2026', '2026-02-30', '46095', '2026', '10:30', 'soon'])(
		'%s is refused by name',
		(typed) => expect(() => parseDay(typed, 'Day')).toThrow("'Day'"),
	);

	test('a time is in the given zone only when it has no offset', () => {
		expect(parseInstant('2026-01-01 10:00', 'At', 'Europe/Paris').toISOString()).toBe(
			'2026-01-01T09:00:00.000Z',
		);
		expect(parseInstant('2026-01-01T10:00:00.5-05:00', 'At', 'Europe/Paris').toISOString()).toBe(
			'2026-01-01T15:00:00.500Z',
		);
	});
});

test('a number is a SKU, unless it has lost digits', () => {
	expect(parseText(4006381333931, 'SKU')).toBe('4006381333931');
	expect(() => parseText(2 ** 60, 'SKU')).toThrow('too long');
});

test.each([[' a, b ,,a'], [['a', ' b']], ['["a","b"]'], ['a\r\nb']])('%j is a list', (typed) =>
	expect(parseList(typed, 'List')).toEqual(['a', 'b']),
);

test('JSON nested past the limit is refused', () => {
	expect(() => parseJsonValue('['.repeat(5000) + ']'.repeat(5000), 'Body')).toThrow(
		'nested deeper',
	);
});

test('column names lose their marks and spaces, and a misread file is named', () => {
	expect(cleanColumns({ '\uFEFF"sku"': 1, ' name ': 'A', '': '' })).toEqual({ sku: 1, name: 'A' });
	expect(() => cleanColumns({ 'sku;name': '1;A' })).toThrow('one column');
	expect(() => cleanColumns({ sku: 1, 'sku ': 2 })).toThrow('Two columns');
});

describe('choices', () => {
	const options = [
		{ code: '38', labels: ['36'] },
		{ code: '39', labels: ['38'] },
		{ code: '40', labels: ['Red, dark', 'Twin'] },
		{ code: '41', labels: ['twin'] },
	];
	const byLabel = new Choices(options, (option) => option, 'label');

	test('a label beats an id that the server made up, and a code beats a label', () => {
		expect(byLabel.get(38, 'Size').code).toBe('39');
		expect(byLabel.get(41, 'Size').code).toBe('41');
		expect(new Choices(options, (option) => option).get(38, 'Size').code).toBe('38');
	});

	test('a label may hold a comma, and an unknown or shared one is refused', () => {
		expect(byLabel.getAll('red, DARK', 'Color')).toEqual([options[2]]);
		expect(() => byLabel.get('TWIN', 'Color')).toThrow('several choices');
		expect(() => byLabel.getAll('36, 99', 'Size')).toThrow('no choice "99"');
	});
});
