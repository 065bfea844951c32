import type { IExecuteFunctions } from 'n8n-workflow';
import type { Override } from '../../lib/catalog/mapping';
import { TRANSFORMS } from '../../lib/catalog/transforms';
import { InputError } from '../../lib/errors';
import {
	isBlank,
	parseBoolean,
	parseFlag,
	parseList,
	parseNumber,
	parseText,
} from '../../lib/input/values';
import type { SyncSettings } from '../../lib/sync/run';
import type { AkeneoSelection } from '../../lib/akeneo/sync/selection';
import { Item } from '../shared/actions/item';

export interface Settings extends Required<
	Pick<SyncSettings, 'mode' | 'preview' | 'mapping' | 'removal'>
> {
	selection: AkeneoSelection;
	/** The options as given, among them the store's own. */
	options: Record<string, unknown>;
	keyField: string;
	attachesReport: boolean;
	outputsChanges: boolean;
}

function percentOf(value: unknown, label: string): number | undefined {
	if (isBlank(value)) return undefined;
	const percent = parseNumber(
		typeof value === 'string' ? value.replace(/%\s*$/, '') : value,
		label,
	);
	if (percent >= 0 && percent <= 100) return percent;
	throw new InputError(`'${label}' is ${percent}`, 'Give a percentage from 0 to 100.');
}

function oneOf<Word extends string>(words: readonly Word[], value: unknown, label: string): Word {
	const text = parseText(value, label);
	const word = words.find((candidate) => candidate.toLowerCase() === text.toLowerCase());
	if (word !== undefined) return word;
	throw new InputError(`'${label}' has no choice "${text}"`, `Give one of: ${words.join(', ')}.`);
}

/** An expression that finds nothing must not widen the selection to the whole catalog. */
function codesOf(item: Item, name: string, label: string): string[] {
	const path = `selection.${name}`;
	const codes = parseList(item.parameter(path), label);
	const typed = item.context.getNodeParameter(path, item.index, null, { rawExpressions: true });
	if (codes.length > 0 || typeof typed !== 'string' || !typed.startsWith('=')) return codes;
	throw new InputError(
		`The expression for '${label}' gives nothing`,
		"Correct it, or take the field out of 'Selection' to sync them all.",
	);
}

function overrideOf(row: Record<string, unknown>, index: number): Override {
	const required = (value: unknown, label: string): string => {
		if (!isBlank(value)) return parseText(value, label);
		throw new InputError(
			`'${label}' is empty in override ${index + 1}`,
			'Fill it in, or delete the override.',
		);
	};
	const target = required(row.target, 'Store Field');
	if (row.from === 'nothing') return { target, skip: true };
	const createOnly = parseFlag(row.createOnly, 'On Creation Only');
	if (row.from === 'constant')
		return { target, constant: parseText(row.constant, 'Value'), createOnly };
	const transforms = TRANSFORMS.map(({ value }) => value);
	return {
		target,
		attribute: required(row.attribute, 'Attribute'),
		transform: isBlank(row.transform) ? undefined : oneOf(transforms, row.transform, 'Transform'),
		createOnly,
	};
}

function settingsOfItem(item: Item): Settings {
	const options = item.options();
	const preview = parseBoolean(item.parameter('preview'), 'Preview');
	return {
		mode: oneOf(
			['all', 'changes', 'input', 'structure'],
			item.parameter('mode'),
			'Products to Sync',
		),
		preview,
		keyField: item.optionalText('keyField', 'Key Field') ?? '',
		selection: {
			channel: item.optionalText('channel', 'Channel'),
			families: codesOf(item, 'families', 'Families'),
			categories: codesOf(item, 'categories', 'Categories'),
			locales: codesOf(item, 'locales', 'Locales'),
			minCompleteness: percentOf(
				item.parameter('selection.minCompleteness'),
				'Minimum Completeness',
			),
			convertUnits: parseFlag(options.convertUnits, 'Convert Units'),
		},
		mapping: {
			overrides: item.rows('mapping.overrides').map(overrideOf),
			onlyOverrides: parseFlag(options.onlyOverrides, 'Map Only Overrides'),
			images: parseFlag(options.images, 'Sync Images', true),
			categories: parseFlag(options.categories, 'Sync Categories', true),
			associations: parseFlag(options.associations, 'Sync Associations', true),
		},
		removal: {
			action: oneOf(
				['keep', 'disable', 'delete'],
				item.parameter('removal'),
				'When a Product Is Gone From Akeneo',
			),
			limitPercent: percentOf(options.removalLimit, 'Removal Limit'),
			deselected: parseFlag(options.removeDeselected, 'Remove Deselected Products'),
		},
		options,
		attachesReport: parseFlag(options.report, 'Attach Report'),
		outputsChanges: preview || parseFlag(options.listChanges, 'List Changes'),
	};
}

/** One run has one set of settings, so an expression must give the same for every item. */
export function settingsOf(context: IExecuteFunctions): Settings {
	const settings = settingsOfItem(new Item(context, 0));
	if (!JSON.stringify(context.getNode().parameters).includes('"=')) return settings;
	const first = JSON.stringify(settings);
	const other = context
		.getInputData()
		.findIndex((_, index) => JSON.stringify(settingsOfItem(new Item(context, index))) !== first);
	if (other === -1) return settings;
	throw new InputError(
		`The settings for input item ${other} differ from those for item 0`,
		"Send the items one at a time, with 'Loop Over Items', or use no expression that depends on the item.",
	);
}
