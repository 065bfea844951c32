import type { AkeneoClient } from '../../../../lib/akeneo/client';
import { Collection } from '../../../../lib/akeneo/structure/collection';
import { isRecord } from '../../../../lib/collections';
import { ConnectorError, InputError } from '../../../../lib/errors';
import { parseNumber, parseText } from '../../../../lib/input/values';
import type { Item } from '../../../shared/actions/item';
import type { ItemOperation } from '../../../shared/actions/operation';
import { akeneoLocator } from '../../pickers';

function conversionOf(item: Item): object[] | undefined {
	const given = item.optionalText('factor', 'Size in Standard Units');
	if (given === undefined) return undefined;
	const factor = parseNumber(given, 'Size in Standard Units');
	if (factor <= 0)
		throw new InputError("'Size in Standard Units' is not above 0", 'Give a positive number.');
	// Akeneo takes no exponent. Despite its name, this list converts to the standard unit.
	const value = factor.toLocaleString('en-US', {
		useGrouping: false,
		maximumSignificantDigits: 15,
	});
	return [{ operator: 'mul', value }];
}

export const upsertUnit: ItemOperation<AkeneoClient> = {
	name: 'Create or Update Unit',
	value: 'upsertUnit',
	action: 'Create or update measurement unit',
	description: 'Add a unit to a measurement family, or change one',
	fields: [
		akeneoLocator('measurementFamily'),
		{
			displayName: 'Unit Code',
			name: 'unit',
			type: 'string',
			default: '',
			required: true,
			placeholder: 'e.g. STONE',
		},
		{
			displayName: 'Size in Standard Units',
			name: 'factor',
			type: 'string',
			default: '',
			description:
				'For example 0.001 for a gram, where the standard unit is the kilogram. A new unit needs it.',
		},
		{ displayName: 'Symbol', name: 'symbol', type: 'string', default: '' },
		{
			displayName: 'Labels',
			name: 'labels',
			type: 'fixedCollection',
			typeOptions: { multipleValues: true },
			placeholder: 'Add Label',
			default: {},
			options: [
				{
					displayName: 'Label',
					name: 'label',
					values: [
						akeneoLocator('locale'),
						{ displayName: 'Text', name: 'text', type: 'string', default: '' },
					],
				},
			],
		},
	],
	async execute(item, client) {
		const code = item.text('measurementFamily', 'Measurement Family');
		const typed = item.text('unit', 'Unit Code');
		item.about({ code, unit: typed });
		const families = new Collection(client, '/measurement-families');
		const family = await families.get(code);
		const held = Object.values(family.units ?? {})
			.filter(isRecord)
			.find((unit) => String(unit.code).toLowerCase() === typed.toLowerCase());
		const conversion = conversionOf(item) ?? held?.convert_from_standard;
		if (!conversion)
			throw new InputError("'Size in Standard Units' is empty", 'A new unit needs it.');
		const labels = item
			.rows('labels.label')
			.map(({ locale, text }) => [parseText(locale, 'Locale'), parseText(text, 'Text')]);
		const unit = {
			code: String(held?.code ?? typed),
			labels: Object.fromEntries([...Object.entries(held?.labels ?? {}), ...labels]),
			symbol: item.optionalText('symbol', 'Symbol') ?? held?.symbol ?? '',
			convert_from_standard: conversion,
		};
		const [outcome] = await families.upsert([
			{
				code: family.code,
				standard_unit_code: family.standard_unit_code,
				units: { [unit.code]: unit },
			},
		]);
		if (outcome instanceof ConnectorError) throw outcome;
		return { code: family.code, unit: unit.code, status: held ? 'updated' : 'created' };
	},
};
