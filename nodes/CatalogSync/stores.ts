import type { INodeListSearchItems } from 'n8n-workflow';
import { isBlank, parseFlag, parseInteger, parseText } from '../../lib/input/values';
import { MagentoStore } from '../../lib/magento/sync/store';
import { loadAttributes } from '../../lib/oro/product/attributes';
import { OroStore } from '../../lib/oro/sync/store';
import type { Store } from '../../lib/sync/ports';
import { attributesOf } from '../Magento/lookups';
import { magentoClient } from '../Magento/transport';
import { queueWaitMsOf } from '../OroCommerce/queue-wait';
import { oroClient } from '../OroCommerce/transport';
import type { NodeContext } from '../shared/transport';

interface Connected {
	store: Store;
	address: string;
	/** Only those that change what the store ends up holding. */
	settings: object;
}

/** What the node needs to know of a kind of store. */
export interface StoreKind {
	name: string;
	connect(context: NodeContext, options: Record<string, unknown>): Promise<Connected>;
	/** The fields that an override can fill. */
	targets(context: NodeContext): Promise<INodeListSearchItems[]>;
}

const optionalText = (value: unknown, label: string): string | undefined =>
	parseText(value, label) || undefined;

const magento: StoreKind = {
	name: 'Magento',
	async connect(context, { rootCategoryId, website, savePricesSingly }) {
		const settings = {
			rootCategoryId: isBlank(rootCategoryId)
				? undefined
				: parseInteger(rootCategoryId, 'Root Category'),
			website: optionalText(website, 'Website'),
		};
		const singly = parseFlag(savePricesSingly, 'Save Prices One by One');
		const client = await magentoClient(context);
		const store = new MagentoStore(client, { ...settings, savePricesSingly: singly });
		return { store, address: client.http.baseUrl, settings };
	},
	async targets(context) {
		return [...(await attributesOf(await magentoClient(context))).values()].flatMap(
			({ attribute_code: value, default_frontend_label: label }) =>
				label ? [{ name: `${label} (${value})`, value }] : [],
		);
	},
};

const oroCommerce: StoreKind = {
	name: 'OroCommerce',
	async connect(context, { markerAttribute, priceList, unit, queueWait }) {
		const settings = {
			markerAttribute: optionalText(markerAttribute, 'Marker Attribute'),
			priceList: optionalText(priceList, 'Price List'),
			unit: optionalText(unit, 'Unit'),
		};
		const client = await oroClient(context);
		const store = new OroStore(client, { ...settings, queueWaitMs: queueWaitMsOf(queueWait) });
		return { store, address: client.http.baseUrl, settings };
	},
	async targets(context) {
		const attributes = await loadAttributes(await oroClient(context));
		return attributes.map(({ name: value, label }) => ({ name: `${label} (${value})`, value }));
	},
};

export const storeKindOf = (parameter: unknown): StoreKind =>
	parameter === 'oroCommerce' ? oroCommerce : magento;
