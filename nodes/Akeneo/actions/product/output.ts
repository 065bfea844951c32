import type { INodeProperties } from 'n8n-workflow';
import type { Entity } from '../../../../lib/akeneo/products/collections';
import { flatten } from '../../../../lib/akeneo/products/flatten';
import type { Schema } from '../../../../lib/akeneo/products/schema';
import { applyView } from '../../../../lib/akeneo/products/view';
import type { View } from '../../../../lib/akeneo/products/view';
import { InputError } from '../../../../lib/errors';
import type { Query } from '../../../../lib/http/query';
import { isBlank, parseBoolean } from '../../../../lib/input/values';
import type { Item } from '../../../shared/actions/item';
import { simplifyField } from '../../../shared/actions/listing';
import { optionsField } from '../../../shared/actions/options';
import { akeneoLocator } from '../../pickers';
import { PRODUCT } from './subject';
import type { Subject } from './subject';

const withCompleteness: INodeProperties = {
	displayName: 'Include Completeness',
	name: 'withCompleteness',
	type: 'boolean',
	default: false,
	description: 'Whether to add the completeness for each channel and locale. Needs Akeneo 6.0.',
};

export function outputFields(subject: Subject, more: INodeProperties[] = []): INodeProperties[] {
	const options: INodeProperties[] = [
		{
			displayName: 'Attribute Names or IDs',
			name: 'attributes',
			type: 'multiOptions',
			typeOptions: { loadOptionsMethod: 'productAttributes' },
			default: [],
			description:
				'The values to return. Choose from the list, or specify IDs using an <a href="https://docs.n8n.io/code/expressions/">expression</a>.',
		},
		akeneoLocator('channel', {
			required: false,
			description:
				"Keeps to this channel's values. A list also keeps to its category tree, unless it is filtered by category.",
		}),
		{
			displayName: 'Convert Units',
			name: 'convertUnits',
			type: 'boolean',
			default: false,
			description: "Whether to convert measurements to the units that are set on the 'Channel'",
		},
		{
			displayName: 'Include Quality Scores',
			name: 'withQualityScores',
			type: 'boolean',
			default: false,
			description: 'Whether to add the quality score for each channel and locale',
		},
		{
			displayName: 'Locale Names or IDs',
			name: 'locales',
			type: 'multiOptions',
			typeOptions: { loadOptionsMethod: 'productLocales' },
			default: [],
			description:
				'The locales to return. Choose from the list, or specify IDs using an <a href="https://docs.n8n.io/code/expressions/">expression</a>.',
		},
		akeneoLocator('locale', {
			displayName: 'Option Labels In',
			name: 'labelLocale',
			required: false,
			description:
				'Shows options by their label in this locale instead of their code, in simplified output',
		}),
		...(subject === PRODUCT ? [withCompleteness] : []),
		...more,
	];
	return [simplifyField, optionsField(options)];
}

export interface Output {
	view: View;
	/** Asks for the extras. */
	query: Query;
	present(entity: Entity): Promise<object>;
}

/** Applies the `outputFields`. */
export async function outputOf(item: Item, schema: Schema): Promise<Output> {
	const { channel, locales, attributes, labelLocale, ...flags } = item.options();
	const isOn = (name: string): true | undefined =>
		parseBoolean(flags[name] ?? false, name) || undefined;
	const view: View = {
		channel: isBlank(channel) ? undefined : (await schema.channels()).get(channel, 'Channel'),
		locales: isBlank(locales) ? [] : (await schema.locales()).getAll(locales, 'Locales'),
		attributes: isBlank(attributes)
			? []
			: (await schema.attributes()).getAll(attributes, 'Attributes').map(({ code }) => code),
		convertUnits: isOn('convertUnits') ?? false,
	};
	// On the UUID routes the identifier is one of the values.
	if (view.attributes.length > 0)
		view.attributes = [...new Set([...view.attributes, await schema.identifierCode()])];
	if (view.convertUnits && !view.channel)
		throw new InputError(
			"'Convert Units' needs a 'Channel'",
			'Choose the channel whose units you want.',
		);
	const labels = isBlank(labelLocale)
		? undefined
		: (await schema.locales()).get(labelLocale, 'Option Labels In');
	const simplify = parseBoolean(item.parameter('simplify') ?? true, 'Simplify');
	return {
		view,
		query: {
			with_completenesses: isOn('withCompleteness'),
			with_quality_scores: isOn('withQualityScores'),
		},
		async present(entity) {
			const seen = await applyView(schema, entity, view);
			return simplify ? flatten(schema, seen, labels) : seen;
		},
	};
}
