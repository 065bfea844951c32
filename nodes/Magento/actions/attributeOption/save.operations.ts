import type { INodeProperties } from 'n8n-workflow';
import { InputError } from '../../../../lib/errors';
import {
	mergeLabels,
	readOptionLabels,
	rewriteOptionInPlace,
	writeOption,
} from '../../../../lib/magento/attribute-writes';
import { readOptions } from '../../../../lib/magento/attributes';
import type { AttributeRecord, OptionRecord } from '../../../../lib/magento/attributes';
import type { MagentoClient } from '../../../../lib/magento/client';
import type { Item } from '../../../shared/actions/item';
import type { ItemOperation } from '../../../shared/actions/operation';
import { storeViewsOf } from '../../lookups';
import { recordFields, storeLabelsField, storeLabelsOf, valuesOf } from '../record-fields';
import { chosenOption, optionField, presentOption, selectField, selectOf } from './fields';

const LABEL_MAX_LENGTH = 255;

const OPTION_FIELDS: INodeProperties[] = [
	{ displayName: 'Is Default', name: 'is_default', type: 'boolean', default: false },
	{
		displayName: 'Sort Order',
		name: 'sort_order',
		type: 'number',
		default: 0,
		description:
			'Magento does not tell the present one. If it is left out, an update tries to keep the place in the list.',
	},
];

const labelField: INodeProperties = {
	displayName: 'Label',
	name: 'label',
	type: 'string',
	default: '',
	required: true,
	description: "The admin's label, which a store view shows unless it has its own",
};

const details = [storeLabelsField, recordFields(OPTION_FIELDS)];

const labelled = (options: OptionRecord[], label: string): OptionRecord | undefined =>
	options.find((option) => option.label.trim().toLowerCase() === label.toLowerCase());

async function save(
	item: Item,
	client: MagentoClient,
	{ attribute, label, held }: { attribute: AttributeRecord; label: string; held?: OptionRecord },
): Promise<object> {
	const { attribute_code: code, options, default_value: defaults } = attribute;
	item.about({ option: label });
	if (label.length > LABEL_MAX_LENGTH)
		throw new InputError(`'Label' has over ${LABEL_MAX_LENGTH} characters`, 'Shorten it.');
	const others = options.filter((option) => option !== held);
	if (label !== held?.label && labelled(others, label)) {
		throw new InputError(
			`The attribute '${code}' already has the option "${label}"`,
			"Choose another label, or use 'Create or Update'.",
		);
	}
	const values = valuesOf(item.options('fields'), OPTION_FIELDS);
	const given = await storeLabelsOf(item, client);
	const isUntouched = held?.label === label && given.length + Object.keys(values).length === 0;
	if (isUntouched) return presentOption(code, held);

	const kept =
		held && (await readOptionLabels(client, code, held, (await storeViewsOf(client)).members));
	const draft = {
		label,
		is_default: Boolean(values.is_default ?? (held && defaults?.split(',').includes(held.value))),
		store_labels: mergeLabels(kept ?? [], given),
	};
	if (held && values.sort_order === undefined) {
		await rewriteOptionInPlace(client, attribute, draft, held.value);
	} else {
		const sortOrder = Number(values.sort_order ?? options.length + 1);
		await writeOption(client, attribute, { ...draft, sort_order: sortOrder }, held?.value);
	}
	const otherIds = new Set(others.map(({ value }) => value));
	const fresh = (await readOptions(client, code)).filter(({ value }) => !otherIds.has(value));
	const saved = labelled(fresh, label) ?? fresh.at(0);
	if (!saved) throw client.http.unexpected(`the option "${label}" is missing after its save`);
	return presentOption(code, saved);
}

export const saveOperations: Array<ItemOperation<MagentoClient>> = [
	{
		name: 'Create',
		value: 'create',
		action: 'Create attribute option',
		description: 'Add an option to a dropdown or a multiple select',
		fields: [selectField, labelField, ...details],
		async execute(item: Item, client: MagentoClient): Promise<object> {
			const attribute = await selectOf(item, client);
			return save(item, client, { attribute, label: item.text('label', 'Label') });
		},
	},
	{
		name: 'Create or Update',
		value: 'upsert',
		action: 'Create or update attribute option',
		description: 'Create a new record, or update the current one if it already exists (upsert)',
		fields: [selectField, labelField, ...details],
		async execute(item: Item, client: MagentoClient): Promise<object> {
			const attribute = await selectOf(item, client);
			const label = item.text('label', 'Label');
			return save(item, client, { attribute, label, held: labelled(attribute.options, label) });
		},
	},
	{
		name: 'Update',
		value: 'update',
		action: 'Update attribute option',
		description: 'Change an option, keeping the store view labels that are not given',
		fields: [
			selectField,
			optionField,
			{ ...labelField, required: false, description: 'Leave it empty to keep the label' },
			...details,
		],
		async execute(item: Item, client: MagentoClient): Promise<object> {
			const attribute = await selectOf(item, client);
			const held = chosenOption(item, attribute);
			const label = item.optionalText('label', 'Label') ?? held.label;
			return save(item, client, { attribute, label, held });
		},
	},
];
