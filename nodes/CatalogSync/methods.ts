import type { ILoadOptionsFunctions, INodePropertyOptions } from 'n8n-workflow';
import type { Labels } from '../../lib/akeneo/records';
import { CORE_FIELDS } from '../../lib/catalog/listing';
import { loadAttributes } from '../../lib/oro/product/attributes';
import { labelOf, structurePickers as akeneoPickers } from '../Akeneo/pickers';
import { akeneoClient, akeneoConnectionTest } from '../Akeneo/transport';
import { structurePickers as magentoPickers } from '../Magento/pickers';
import { magentoIntegrationTest } from '../Magento/transport';
import { namedPicker, pickers as oroPickers } from '../OroCommerce/pickers';
import { editorMethod, picker } from '../shared/actions/locator';
import { storeKindOf } from './stores';

interface Listed {
	code: string;
	enabled?: boolean;
	labels?: Labels;
}

const optionsFrom = (
	path: string,
): ((this: ILoadOptionsFunctions) => Promise<INodePropertyOptions[]>) =>
	editorMethod(async (context) =>
		(await (await akeneoClient(context)).all<Listed>(path))
			.filter(({ enabled }) => enabled !== false)
			.map(({ code, labels }) => ({
				name: labelOf(labels) ? `${labelOf(labels)} (${code})` : code,
				value: code,
			}))
			.sort((a, b) => a.name.localeCompare(b.name)),
	);

const targetSearch = picker(async (context) => {
	const own = await storeKindOf(context.getCurrentNodeParameter('store')).targets(context);
	const core = new Set<unknown>(CORE_FIELDS);
	return [
		...CORE_FIELDS.map(
			(code) => own.find(({ value }) => value === code) ?? { name: code, value: code },
		),
		...own.filter(({ value }) => !core.has(value)),
	];
});

const markerSearch = namedPicker(async (client) =>
	(await loadAttributes(client))
		.filter(({ kind }) => kind === 'string' || kind === 'text')
		.map(({ name, label }) => ({ id: name, name: `${label} (${name})` })),
);

export const methods = {
	credentialTest: { akeneoConnectionTest, magentoIntegrationTest },
	loadOptions: {
		categoryOptions: optionsFrom('/categories'),
		familyOptions: optionsFrom('/families'),
		localeOptions: optionsFrom('/locales'),
	},
	listSearch: {
		attributeSearch: akeneoPickers.attributeSearch,
		channelSearch: akeneoPickers.channelSearch,
		markerSearch,
		priceListSearch: oroPickers.searchPriceLists,
		rootCategorySearch: magentoPickers.searchCategories,
		targetSearch,
		unitSearch: oroPickers.searchUnits,
		websiteSearch: magentoPickers.searchWebsites,
	},
};
