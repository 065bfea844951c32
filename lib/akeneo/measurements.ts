import type { MeasurementFamilyRecord, UnitRecord } from './records';

type Step = UnitRecord['convert_from_standard'][number];

const INVERSE = { mul: 'div', div: 'mul', add: 'sub', sub: 'add' } as const;

function apply(amount: number, { operator, value }: Step): number {
	const operand = Number(value);
	return {
		mul: amount * operand,
		div: amount / operand,
		add: amount + operand,
		sub: amount - operand,
	}[operator];
}

/** Undefined when the two units do not measure the same thing. */
export function convertAmount(
	families: MeasurementFamilyRecord[],
	amount: number,
	from: string,
	to: string,
): number | undefined {
	if (from === to) return amount;
	const units = families.find((family) => from in family.units && to in family.units)?.units;
	if (!units) return undefined;
	// Despite its name, convert_from_standard leads to the standard unit (GRAM: mul 0.001).
	const standard = units[from].convert_from_standard.reduce(apply, amount);
	return units[to].convert_from_standard.reduceRight(
		(value, step) => apply(value, { ...step, operator: INVERSE[step.operator] }),
		standard,
	);
}
