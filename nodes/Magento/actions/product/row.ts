import type { INodeProperties } from 'n8n-workflow';
import { InputError } from '../../../../lib/errors';
import { parseBoolean, parseText } from '../../../../lib/input/values';
import { SKU_MAX_LENGTH, skuKey } from '../../../../lib/magento/sku';
import type { Item } from '../../../shared/actions/item';
import { mappedValues } from '../../../shared/actions/mapper';
import { storeViewOf } from '../../pickers';

/** One product to write, as the user gave it. */
export interface Row {
	sku: string;
	storeView: string;
	/** By column name in lower case, without the SKU. */
	cells: Map<string, unknown>;
	/** For a new product whose cells name none. */
	attributeSet: string;
	timeZone: string;
	addCategories: boolean;
	clearBlanks: boolean;
	ignoreUnknown: boolean;
}

export const ignoreUnknownOption: INodeProperties = {
	displayName: 'Ignore Unknown Fields',
	name: 'ignoreUnknown',
	type: 'boolean',
	default: false,
	description:
		"Whether to skip a field that is not an attribute of the product's attribute set and type, instead of failing the item",
};

export const updateOptions: INodeProperties[] = [
	{
		displayName: 'Clear Empty Fields',
		name: 'clearBlanks',
		type: 'boolean',
		default: false,
		description:
			'Whether an empty field removes the value in Magento, instead of leaving it. In a store view it restores the global value. The global name, price, status, visibility and URL key, the websites and the stock are never cleared.',
	},
	ignoreUnknownOption,
	{
		displayName: 'Keep Other Categories',
		name: 'addCategories',
		type: 'boolean',
		default: false,
		description: "Whether 'categories' adds to the product's categories, instead of replacing them",
	},
];

export function fittingSku(sku: string): string {
	if ([...sku].length <= SKU_MAX_LENGTH) return sku;
	throw new InputError(`The SKU is longer than ${SKU_MAX_LENGTH} characters`, 'Shorten it.');
}

function cellsOf(item: Item): Map<string, unknown> {
	const cells = new Map<string, unknown>();
	for (const [name, cell] of Object.entries(mappedValues(item))) {
		if (cells.has(name.toLowerCase()))
			throw new InputError(`Two fields are named "${name.toLowerCase()}"`, 'Remove or rename one.');
		cells.set(name.toLowerCase(), cell);
	}
	return cells;
}

export function rowOf(item: Item): Row {
	const cells = cellsOf(item);
	const mapped = parseText(cells.get('sku'), 'sku');
	cells.delete('sku');
	const sku = item.optionalText('product', 'Product') ?? mapped;
	if (sku === '') throw new InputError('The item has no SKU', "Give it a field named 'sku'.");
	item.about({ sku });
	if (mapped !== '' && skuKey(mapped) !== skuKey(sku)) {
		throw new InputError(
			`The field 'sku' names another product, "${mapped}"`,
			"Remove that field, or empty 'Product'. To rename a product, use the option 'New SKU'.",
		);
	}
	const options = item.options();
	const isOn = (name: string): boolean => parseBoolean(options[name] ?? false, name);
	return {
		sku: fittingSku(sku),
		cells,
		storeView: storeViewOf(item),
		attributeSet: item.optionalText('attributeSet', 'Attribute Set') ?? 'Default',
		timeZone: item.timeZone,
		addCategories: isOn('addCategories'),
		clearBlanks: isOn('clearBlanks'),
		ignoreUnknown: isOn('ignoreUnknown'),
	};
}
