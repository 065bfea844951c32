import type { Option } from '../../../catalog/model';
import { chunks, indexBy } from '../../../collections';
import type { Subject } from '../../../sync/report';
import { rewriteOptionInPlace, writeOption } from '../../attribute-writes';
import type { AttributeRecord, OptionRecord } from '../../attributes';
import type { Placed } from './attributes';
import { attempt, folded, heldLabel, labelFor } from './context';
import type { Context } from './context';
import { OptionLabels } from './option-labels';
import { OPTIONS_PER_SAVE, OptionWriter, byLabel } from './option-writes';
import type { StoreOption } from './types';

/** The column is an unsigned small integer. */
const SORT_ORDER_MAX = 65_535;

const sortOrderOf = (place: number): number =>
	Math.min(Math.max(Math.round(place) || 0, 0), SORT_ORDER_MAX);

/** The options of other attributes, such as `visibility`, come from Magento's code. */
const takesOptions = ({ is_user_defined, source_model }: AttributeRecord): boolean =>
	is_user_defined === true && (!source_model || source_model.endsWith('\\Table'));

/** The options of one attribute, by the PIM's codes. */
export class Options {
	/** By folded code. Undefined for one that could not be made, which is not tried again. */
	private readonly known = new Map<string, StoreOption | undefined>();
	private readonly labelsById: Map<string, string>;
	private turn: Promise<unknown> = Promise.resolve();

	constructor(
		private readonly context: Context,
		private readonly placed: Placed,
		private readonly labels: OptionLabels,
		private readonly writer: OptionWriter,
	) {
		this.labelsById = new Map(this.held.map(({ value, label }) => [value, label]));
	}

	find(code: string): StoreOption | undefined {
		return this.known.get(folded(code));
	}

	labelOf(id: string): string | undefined {
		return this.labelsById.get(id);
	}

	/** For a code that the PIM does not list. `32 in` is sorted by its number. */
	async ensure(code: string): Promise<StoreOption | undefined> {
		if (this.known.has(folded(code))) return this.find(code);
		const work = this.turn.then(async () => {
			if (!this.known.has(folded(code)))
				await this.sync([{ code, labels: {}, sortOrder: parseFloat(code) }]);
		});
		this.turn = work.catch(() => undefined);
		await work;
		return this.find(code);
	}

	async sync(options: Option[]): Promise<void> {
		const { record } = this.placed;
		const matches = this.match(options);
		for (const [option, held] of matches) this.remember(option, held);
		if (record && !takesOptions(record)) return;
		const missing = options.filter((option) => !matches.has(option));
		for (const [option, held] of matches)
			await attempt(this.context, [this.subject(option)], async () => this.relabel(option, held));
		for (const batch of chunks(missing, OPTIONS_PER_SAVE)) await this.create(batch);
	}

	/** For a value that an attribute with a fixed list does not have. */
	warnOfUnknown(code: string): void {
		const { record, field, target } = this.placed;
		if (!record || takesOptions(record)) return;
		this.context.report.warn(
			{ attribute: field.code, option: code },
			`Magento's attribute "${target.code}" has no option "${code}", and none can be added`,
			'Use the label or the ID of one of its options.',
		);
	}

	private get held(): OptionRecord[] {
		return this.placed.record?.options ?? [];
	}

	private subject({ code }: Option): Subject {
		return { attribute: this.placed.field.code, option: code };
	}

	private remember({ code }: Option, { value, label }: OptionRecord): void {
		this.known.set(folded(code), { id: value, label });
		this.labelsById.set(value, label);
	}

	/** By code, and then what is left by the main label. A fixed list is matched by id too. */
	private match(options: Option[]): Map<Option, OptionRecord> {
		const { record } = this.placed;
		const named = byLabel(this.held);
		const byId = indexBy(record && !takesOptions(record) ? this.held : [], ({ value }) =>
			folded(value),
		);
		const matches = new Map<Option, OptionRecord>();
		for (const option of options) {
			const held = named.get(folded(heldLabel(option.code))) ?? byId.get(folded(option.code));
			if (held) matches.set(option, held);
		}
		const claimed = new Set(matches.values());
		for (const option of options) {
			const held = named.get(folded(labelFor(option.labels, this.context.shop)));
			if (!held || matches.has(option) || claimed.has(held)) continue;
			matches.set(option, held);
			claimed.add(held);
		}
		return matches;
	}

	private async relabel(option: Option, held: OptionRecord): Promise<void> {
		const { client, preview, report } = this.context;
		const { record, target } = this.placed;
		const { labels, changes } = this.labels.compare(target.code, option, held);
		if (changes.length > 0 && record && !preview) {
			const draft = {
				label: held.label,
				is_default: record.default_value?.split(',').includes(held.value) ?? false,
				store_labels: [...labels, ...(await this.labels.ofOtherWebsites(target.code, held))],
			};
			const sort_order = sortOrderOf(option.sortOrder);
			await (held.label === option.code
				? writeOption(client, record, { ...draft, sort_order }, held.value)
				: rewriteOptionInPlace(client, record, draft, held.value));
		}
		report.record(this.subject(option), changes.length > 0 ? 'updated' : 'unchanged', changes);
	}

	private async create(options: Option[]): Promise<void> {
		const { preview, report } = this.context;
		const { record, target } = this.placed;
		const planned = options.flatMap((option) => {
			const label = heldLabel(option.code);
			if (label === undefined) return [];
			return [{ option, label, ...this.labels.compare(target.code, option, { label }) }];
		});
		const drafts = planned.map(({ option, label, labels }) => ({
			label,
			sort_order: sortOrderOf(option.sortOrder),
			is_default: false,
			store_labels: labels,
		}));
		const subjects = planned.map(({ option }) => this.subject(option));
		const isDone = await attempt(this.context, subjects, async () => {
			if (record && !preview) await this.writer.add(record, drafts);
			return true;
		});
		const named = byLabel(this.held);
		for (const { option, label, changes } of planned) {
			const held = named.get(folded(label));
			if (held) this.remember(option, held);
			else this.known.set(folded(option.code), preview ? { label } : undefined);
			const creation = { field: 'label', from: null, to: label };
			if (isDone) report.record(this.subject(option), 'created', [creation, ...changes]);
		}
	}
}

/** Gives the options of each select and multi select by the field's code. */
export async function syncOptions(
	context: Context,
	attributes: Placed[],
): Promise<Map<string, Options>> {
	const selects = attributes.filter(({ target }) => target.input.endsWith('select'));
	const compared = selects.filter(({ field, record }) => field.options[0] && record?.options[0]);
	const labels = new OptionLabels(context);
	await labels.readShopViews(new Set(compared.map(({ target }) => target.code)));
	const writer = new OptionWriter(context.client);
	const all = new Map<string, Options>();
	for (const placed of selects) {
		const options = new Options(context, placed, labels, writer);
		await options.sync(placed.field.options);
		all.set(placed.field.code, options);
	}
	return all;
}
