import { InputError } from '../../errors';
import { Choices } from '../../input/choices';
import type { OroClient } from '../client';
import { readPriceLists } from '../prices';
import type { PriceList } from '../prices';
import type { Attribute } from '../product/attributes';
import type { Unit } from '../product/change';
import { readUnits } from '../product/link-columns';
import { CREATE_DEFAULTS } from '../product/save';

const INSTALLED_PRICE_LIST = 'Default Price List';

export interface OroSettings {
	/** A text attribute for the PIM's id. Without one, no rename is followed and nothing removed. */
	markerAttribute?: string;
	/** Its name or ID. By default the one that Oro is installed with, or else the only one. */
	priceList?: string;
	/** The primary unit of a new product. */
	unit?: string;
	/** How long Oro's queue may take to show that it runs. With 0 no batch is used. */
	queueWaitMs?: number;
}

export interface CheckedSettings {
	marker?: string;
	priceList: PriceList;
	unit: Unit;
}

function markerIn(attributes: Attribute[], given: string): string {
	const attribute = attributes.find(({ name }) => name.toLowerCase() === given.toLowerCase());
	if (attribute?.kind === 'string' || attribute?.kind === 'text') return attribute.name;
	throw new InputError(
		attribute
			? `The marker attribute "${attribute.name}" holds no text: its type is ${attribute.kind}`
			: `Oro has no product attribute "${given}" to use as the marker`,
		"Create an attribute of the type String under Products > Product Attributes and name it in 'Marker Attribute'. Or leave that empty, and do without renames and removal.",
	);
}

function priceListIn(lists: PriceList[], given?: string): PriceList {
	if (!given && lists.length === 1) return lists[0];
	const choices = new Choices(lists, ({ id, name }) => ({ code: id, labels: [name] }), 'label');
	return choices.get(given || INSTALLED_PRICE_LIST, 'Price List');
}

export async function checkSettings(
	client: OroClient,
	settings: OroSettings,
	attributes: Attribute[],
): Promise<CheckedSettings> {
	const marker = settings.markerAttribute?.trim();
	const [lists, units] = await Promise.all([readPriceLists(client), readUnits(client)]);
	const unitChoices = new Choices(units, ({ id, name }) => ({ code: id, labels: [name] }));
	return {
		marker: marker ? markerIn(attributes, marker) : undefined,
		priceList: priceListIn(lists, settings.priceList?.trim()),
		unit: unitChoices.get(settings.unit?.trim() || CREATE_DEFAULTS.unit, 'Unit'),
	};
}
