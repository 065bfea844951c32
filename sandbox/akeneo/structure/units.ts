import type { MeasurementFamily, Unit } from '../core/records';

/** A unit's symbol, and how many standard units it is or the steps that lead there. */
type Definition = [symbol: string, ...steps: string[]];

/** The first unit of each family is its standard. Factors follow SI and the 1959 yard and pound. */
const FAMILIES: Record<string, Record<string, Definition>> = {
	Area: {
		SQUARE_METER: ['m²', '1'],
		SQUARE_MILLIMETER: ['mm²', '0.000001'],
		SQUARE_CENTIMETER: ['cm²', '0.0001'],
		SQUARE_INCH: ['in²', '0.00064516'],
		SQUARE_FOOT: ['ft²', '0.09290304'],
	},
	Binary: {
		BYTE: ['B', '1'],
		BIT: ['b', '0.125'],
		KILOBYTE: ['kB', '1024'],
		MEGABYTE: ['MB', '1048576'],
		GIGABYTE: ['GB', '1073741824'],
		TERABYTE: ['TB', '1099511627776'],
	},
	Duration: {
		SECOND: ['s', '1'],
		MILLISECOND: ['ms', '0.001'],
		MINUTE: ['m', '60'],
		HOUR: ['h', '3600'],
		DAY: ['d', '86400'],
	},
	Frequency: {
		HERTZ: ['Hz', '1'],
		KILOHERTZ: ['kHz', '1000'],
		MEGAHERTZ: ['MHz', '1000000'],
		GIGAHERTZ: ['GHz', '1000000000'],
	},
	Length: {
		METER: ['m', '1'],
		MILLIMETER: ['mm', '0.001'],
		CENTIMETER: ['cm', '0.01'],
		DECIMETER: ['dm', '0.1'],
		KILOMETER: ['km', '1000'],
		INCH: ['in', '0.0254'],
		FEET: ['ft', '0.3048'],
		YARD: ['yd', '0.9144'],
		MILE: ['mi', '1609.344'],
	},
	Power: { WATT: ['W', '1'], KILOWATT: ['kW', '1000'] },
	Temperature: {
		KELVIN: ['°K', '1'],
		CELSIUS: ['°C', 'add 273.15'],
		FAHRENHEIT: ['°F', 'sub 32', 'div 1.8', 'add 273.15'],
	},
	Voltage: { VOLT: ['V', '1'], MILLIVOLT: ['mV', '0.001'], KILOVOLT: ['kV', '1000'] },
	Volume: {
		CUBIC_METER: ['m³', '1'],
		CUBIC_CENTIMETER: ['cm³', '0.000001'],
		MILLILITER: ['ml', '0.000001'],
		CENTILITER: ['cl', '0.00001'],
		DECILITER: ['dl', '0.0001'],
		LITER: ['l', '0.001'],
	},
	Weight: {
		KILOGRAM: ['kg', '1'],
		MILLIGRAM: ['mg', '0.000001'],
		GRAM: ['g', '0.001'],
		TON: ['t', '1000'],
		OUNCE: ['oz', '0.45359237', 'div 16'],
		POUND: ['lb', '0.45359237'],
	},
};

function unitOf(code: string, [symbol, ...steps]: Definition): Unit {
	return {
		code,
		labels: { en_US: code[0] + code.slice(1).toLowerCase().replace('_', ' ') },
		convert_from_standard: steps.map((step) => {
			const [value, operator = 'mul'] = step.split(' ').reverse();
			return { operator, value };
		}),
		symbol,
	};
}

export function standardMeasurementFamilies(): MeasurementFamily[] {
	return Object.entries(FAMILIES).map(([code, units]) => ({
		code,
		labels: { en_US: code },
		standard_unit_code: Object.keys(units)[0],
		units: Object.fromEntries(
			Object.entries(units).map(([unit, definition]) => [unit, unitOf(unit, definition)]),
		),
	}));
}

export const OPERATIONS: Record<string, { undo: string; run(a: number, b: number): number }> = {
	mul: { undo: 'div', run: (a, b) => a * b },
	div: { undo: 'mul', run: (a, b) => a / b },
	add: { undo: 'sub', run: (a, b) => a + b },
	sub: { undo: 'add', run: (a, b) => a - b },
};

export const findUnit = (family: MeasurementFamily | undefined, code: unknown): Unit | undefined =>
	Object.values(family?.units ?? {}).find((unit) => unit.code === code);

export const toStandard = (amount: number, unit: Unit): number =>
	unit.convert_from_standard.reduce(
		(result, { operator, value }) => OPERATIONS[operator].run(result, Number(value)),
		amount,
	);

export const fromStandard = (amount: number, unit: Unit): number =>
	unit.convert_from_standard.reduceRight(
		(result, { operator, value }) =>
			OPERATIONS[OPERATIONS[operator].undo].run(result, Number(value)),
		amount,
	);
