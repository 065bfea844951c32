import type { INodeProperties } from 'n8n-workflow';
import { parseFlag } from '../../../../lib/input/values';
import type { Item } from '../../../shared/actions/item';

export const notifyField: INodeProperties = {
	displayName: 'Notify Customer',
	name: 'notify',
	type: 'boolean',
	default: false,
	description: 'Whether Magento emails it to the customer',
};

export const visibleField: INodeProperties = {
	displayName: 'Show Comment on Storefront',
	name: 'visibleOnFront',
	type: 'boolean',
	default: false,
	description: 'Whether the customer sees the comment in their account',
};

/** An empty cell is off. */
export function isOn(item: Item, { name, displayName }: INodeProperties): boolean {
	return parseFlag(item.parameter(name), displayName);
}
