import type { Option } from '../../../catalog/model';
import type { Change } from '../../../sync/plan';
import { ATTRIBUTES_PATH, readOptions } from '../../attributes';
import type { AttributeRecord, OptionRecord, StoreLabel } from '../../attributes';
import { labelFor } from './context';
import type { Context } from './context';
import type { View } from './types';

type LabelsById = Map<string, string>;

const byId = (options: OptionRecord[]): LabelsById =>
	new Map(options.map(({ value, label }) => [String(value), String(label)]));

/** What each store view shows for an option. Magento tells that only in a read under the view. */
export class OptionLabels {
	/** By view id and attribute code. */
	private readonly shown = new Map<string, LabelsById>();

	constructor(private readonly context: Context) {}

	async readShopViews(codes: Set<string>): Promise<void> {
		if (codes.size === 0) return;
		for (const view of this.context.shop.views) {
			const pages = this.context.client.pages<Partial<AttributeRecord>>({
				path: ATTRIBUTES_PATH,
				storeView: view.code,
				search: { sort: [{ field: 'attribute_code', direction: 'ASC' }] },
				fields: 'attribute_code,options',
			});
			for await (const page of pages)
				for (const { attribute_code: code = '', options } of page)
					if (codes.has(code)) this.shown.set(`${view.id}/${code}`, byId(options ?? []));
		}
	}

	/** The labels of the shop's views as they should be, and how they differ from what is shown. */
	compare(
		code: string,
		{ labels }: Option,
		held: Pick<OptionRecord, 'label'> & Partial<OptionRecord>,
	): { labels: StoreLabel[]; changes: Change[] } {
		const { shop, translatedViews } = this.context;
		const shownIn = (view?: View): string =>
			this.shown.get(`${view?.id}/${code}`)?.get(held.value ?? '') ?? held.label;
		const formerMain = shownIn(shop.views.find(({ locale }) => locale === shop.mainLocale));
		const wanted = shop.views.map((view) => {
			const from = shownIn(view);
			// A language that the catalog lacks shows the main label, until someone translates it.
			const isOurs = translatedViews.includes(view) || from === held.label || from === formerMain;
			return { view, from, to: (isOurs && labelFor(labels, shop, view.locale)) || from };
		});
		return {
			labels: wanted
				.filter(({ to }) => to !== held.label)
				.map(({ view, to }) => ({ store_id: view.id, label: to })),
			changes: wanted
				.filter(({ from, to }) => from !== to)
				.map(({ view, from, to }) => ({
					field: 'label',
					scope: view.code,
					from: held.value === undefined ? null : from,
					to,
				})),
		};
	}

	/** An update drops every label that is not sent, those of other websites too. */
	async ofOtherWebsites(code: string, held: OptionRecord): Promise<StoreLabel[]> {
		const labels: StoreLabel[] = [];
		for (const view of this.context.otherViews) {
			const key = `${view.id}/${code}`;
			const shown =
				this.shown.get(key) ?? byId(await readOptions(this.context.client, code, view.code));
			this.shown.set(key, shown);
			const label = shown.get(held.value) ?? held.label;
			if (label !== held.label) labels.push({ store_id: view.id, label });
		}
		return labels;
	}
}
