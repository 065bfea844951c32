import type { Category, Market, Product } from '../catalog/model';
import { groupBy, isRecord } from '../collections';
import { InputError } from '../errors';
import type { Source, SourceCatalog } from '../sync/ports';
import { PAGE_SIZE } from './client';
import type { AkeneoClient } from './client';
import { convertAmount } from './measurements';
import type {
	CategoryRecord,
	ChannelRecord,
	MeasurementFamilyRecord,
	ProductRecord,
} from './records';

const USUAL_CHANNEL = 'ecommerce';

interface Reading extends Market {
	measurements: MeasurementFamilyRecord[];
}

function chooseChannel(channels: ChannelRecord[], wanted = ''): ChannelRecord {
	const code = wanted.trim().toLowerCase();
	const named = channels.find((channel) => channel.code.toLowerCase() === (code || USUAL_CHANNEL));
	const channel = named ?? (code === '' ? channels[0] : undefined);
	if (channel) return channel;
	throw new InputError(
		`Akeneo has no channel "${wanted}"`,
		`Choose one of: ${channels.map((known) => known.code).join(', ')}.`,
	);
}

function categoriesBelow(root: string, records: CategoryRecord[], locale: string): Category[] {
	const children = groupBy(records, ({ parent }) => parent);
	const below = (parent: string): Category[] =>
		(children.get(parent) ?? []).flatMap(({ code, labels }) => [
			{
				code,
				parent: parent === root ? null : parent,
				name: (!Array.isArray(labels) && labels[locale]) || code,
			},
			...below(code),
		]);
	return below(root);
}

function toProduct(
	record: ProductRecord,
	{ currency, weightUnit, measurements }: Reading,
): Product {
	// The request names one channel and one locale, so an attribute has one value at most.
	const [name, description, prices, weight] = ['name', 'description', 'price', 'weight'].map(
		(code) => record.values[code]?.[0]?.data,
	);
	const price =
		(Array.isArray(prices) ? prices : [])
			.filter(isRecord)
			.find((entry) => entry.currency === currency)?.amount ?? null;
	return {
		sku: record.identifier,
		enabled: record.enabled,
		name: typeof name === 'string' ? name : null,
		description: typeof description === 'string' ? description : null,
		price: price === null ? null : Number(price),
		weight: isRecord(weight)
			? (convertAmount(measurements, Number(weight.amount), String(weight.unit), weightUnit) ??
				null)
			: null,
		categories: record.categories,
	};
}

/** One channel of an Akeneo PIM: its category tree, and the products without a parent in it. */
export class AkeneoSource implements Source {
	constructor(
		private readonly client: AkeneoClient,
		private readonly selection: { channel?: string } = {},
	) {}

	async open(market: Market): Promise<SourceCatalog> {
		const { client } = this;
		const channel = chooseChannel(
			await client.all<ChannelRecord>('/channels'),
			this.selection.channel,
		);
		const locale = channel.locales.includes(market.locale) ? market.locale : channel.locales[0];
		const [categories, measurements] = await Promise.all([
			client.all<CategoryRecord>('/categories'),
			client.json<MeasurementFamilyRecord[]>({ path: '/measurement-families' }),
		]);
		const query = {
			pagination_type: 'search_after',
			limit: PAGE_SIZE,
			scope: channel.code,
			locales: locale,
		};
		return {
			categories: categoriesBelow(channel.category_tree, categories, locale),
			async *pages() {
				for await (const page of client.pages<ProductRecord>('/products', query)) {
					yield page
						.filter(({ parent }) => !parent)
						.map((record) => toProduct(record, { ...market, measurements }));
				}
			},
		};
	}
}
