import { json } from '../../kit/server';
import { ApiError } from '../core/errors';
import { asMap, isNumeric, isObject } from '../core/json';
import type { JsonObject } from '../core/json';
import { applyPatch } from '../core/patch';
import type { Fields } from '../core/patch';
import type { MeasurementFamily, Unit } from '../core/records';
import { bulkArray } from '../http/bulk';
import type { Call, Route } from '../http/route';
import { CODED_FIELDS } from './resource';
import { OPERATIONS, findUnit } from './units';

const FAMILY_FIELDS: Fields = { ...CODED_FIELDS, standard_unit_code: ['text'], units: ['map'] };
const UNIT_FIELDS: Fields = { ...CODED_FIELDS, convert_from_standard: ['list'], symbol: ['text'] };

const invalid = (property: string, message: string): ApiError =>
	new ApiError(
		422,
		'The measurement family has data that does not comply with the business rules.',
		{ errors: [{ property, message }] },
	);

const isStep = (step: unknown): boolean =>
	isObject(step) &&
	Object.hasOwn(OPERATIONS, String(step.operator)) &&
	typeof step.value === 'string' &&
	isNumeric(step.value);

function readUnit(code: string, given: unknown): Unit {
	const unit = applyPatch<Unit>(
		{ code, labels: {}, convert_from_standard: [], symbol: '' },
		asMap(given) ?? {},
		UNIT_FIELDS,
	);
	if (unit.convert_from_standard.length > 0 && unit.convert_from_standard.every(isStep))
		return unit;
	throw invalid(
		`units[${code}][convert_from_standard]`,
		'A minimum of one conversion operation per unit is required.',
	);
}

function saveFamily({ pim, author }: Call, code: string, patch: JsonObject): number {
	const table = pim.measurementFamilies;
	const previous = table.get(code);
	const next = applyPatch<MeasurementFamily>(
		previous ?? { code, labels: {}, standard_unit_code: '', units: {} },
		patch,
		FAMILY_FIELDS,
	);
	next.units = Object.fromEntries(
		Object.entries(next.units).map(([unit, given]) => [unit, readUnit(unit, given)]),
	);
	if (!findUnit(next, next.standard_unit_code)) {
		throw invalid(
			'standard_unit_code',
			`The "${next.standard_unit_code}" standard unit code does not exist in the list of units for the "${code}" measurement family.`,
		);
	}
	if (previous && previous.standard_unit_code !== next.standard_unit_code) {
		throw invalid(
			'standard_unit_code',
			`The standard unit code of the "${code}" measurement family cannot be changed`,
		);
	}
	pim.commit('measurement_family', author, { table, key: code, next });
	return previous ? 204 : 201;
}

const common = { path: '/measurement-families', subject: 'measurement families' } as const;

export const measurementRoutes: Route[] = [
	{
		...common,
		method: 'GET',
		handle: ({ pim }) => json(200, [...pim.measurementFamilies.after()]),
	},
	{
		...common,
		method: 'PATCH',
		handle: (call) => bulkArray(call, (code, patch) => saveFamily(call, code, patch)),
	},
];
