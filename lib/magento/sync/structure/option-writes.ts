import { isRecord } from '../../../collections';
import { isApiError, unlessNotFound } from '../../../errors';
import { updateAttribute, writeOption } from '../../attribute-writes';
import type { OptionDraft } from '../../attribute-writes';
import { attributePath, readOptions } from '../../attributes';
import type { AttributeRecord, OptionRecord } from '../../attributes';
import type { MagentoClient } from '../../client';
import { createOrAdopt, folded } from './context';

export const OPTIONS_PER_SAVE = 200;

/** By folded label. Of namesakes the oldest counts, so that all runs agree. */
export function byLabel(options: OptionRecord[]): Map<string, OptionRecord> {
	const newestFirst = options.toSorted((a, b) => Number(b.value) - Number(a.value));
	return new Map(newestFirst.map((option) => [folded(option.label), option]));
}

/** The list limit that a refusal names, when Magento's input limits are on. */
function limitIn(error: unknown): number | undefined {
	const body = isApiError(error, 'rejected') ? error.facts.body : undefined;
	const max = isRecord(body) && isRecord(body.parameters) ? Number(body.parameters.max) : 0;
	return max > 0 ? max : undefined;
}

/** Adds options to attributes, and keeps each record's `options` up to date. */
export class OptionWriter {
	private perSave = OPTIONS_PER_SAVE;

	constructor(private readonly client: MagentoClient) {}

	async add(attribute: AttributeRecord, drafts: OptionDraft[]): Promise<void> {
		const before = new Set(attribute.options.map(({ value }) => value));
		const missing = (): OptionDraft[] => {
			const held = byLabel(attribute.options);
			return drafts.filter(({ label }) => !held.has(folded(label)));
		};
		await createOrAdopt(
			this.client,
			async () => this.send(attribute, missing()),
			async () => {
				attribute.options = await readOptions(this.client, attribute.attribute_code);
				return missing().length === 0 ? attribute : undefined;
			},
		);
		await this.dropTwins(attribute, drafts, before);
	}

	private async send(attribute: AttributeRecord, drafts: OptionDraft[]): Promise<AttributeRecord> {
		if (drafts.length === 1) {
			await writeOption(this.client, attribute, drafts[0]);
			attribute.options = await readOptions(this.client, attribute.attribute_code);
			return attribute;
		}
		for (let sent = 0; sent < drafts.length;) {
			const options = drafts.slice(sent, sent + this.perSave);
			try {
				attribute.options = (await updateAttribute(this.client, attribute, { options })).options;
				sent += options.length;
			} catch (error) {
				const limit = limitIn(error);
				if (limit === undefined || limit >= options.length) throw error;
				this.perSave = limit;
			}
		}
		return attribute;
	}

	/** An attribute save does not check for a taken label, so two runs can both add it. */
	private async dropTwins(
		attribute: AttributeRecord,
		drafts: OptionDraft[],
		before: Set<string>,
	): Promise<void> {
		const sent = new Set(drafts.map(({ label }) => label));
		const oldest = byLabel(attribute.options);
		const isTwin = (option: OptionRecord): boolean =>
			sent.has(option.label) &&
			!before.has(option.value) &&
			oldest.get(folded(option.label)) !== option;
		for (const { value } of attribute.options.filter(isTwin)) {
			const path = `${attributePath(attribute.attribute_code)}/options/${value}`;
			await unlessNotFound(this.client.json({ method: 'DELETE', path, safety: 'repeatable' }));
		}
		attribute.options = attribute.options.filter((option) => !isTwin(option));
	}
}
