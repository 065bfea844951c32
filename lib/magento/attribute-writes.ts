import { indexBy } from '../collections';
import { attributePath, readOptions, withRealOptions } from './attributes';
import type { AttributeRecord, OptionRecord, StoreLabel } from './attributes';
import type { MagentoClient } from './client';
import type { StoreViewRecord } from './store-views';

export interface OptionDraft {
	label: string;
	sort_order: number;
	is_default: boolean;
	store_labels: StoreLabel[];
}

/** Magento rewrites all labels at once, so the held ones must be sent again. */
export function mergeLabels(held: StoreLabel[], given: StoreLabel[]): StoreLabel[] {
	return [...indexBy([...held, ...given], ({ store_id }) => Number(store_id)).values()];
}

/** Without `attribute_id` Magento would create. What a save could reset is sent as it is held. */
export async function updateAttribute(
	client: MagentoClient,
	held: AttributeRecord,
	changes: object,
): Promise<AttributeRecord> {
	const attribute = {
		attribute_id: held.attribute_id,
		attribute_code: held.attribute_code,
		frontend_input: held.frontend_input,
		backend_type: held.backend_type,
		scope: held.scope,
		apply_to: held.apply_to,
		is_required: held.is_required,
		default_value: held.default_value,
		default_frontend_label: held.default_frontend_label,
		frontend_labels: held.frontend_labels,
		...changes,
	};
	return withRealOptions(
		await client.json({
			method: 'PUT',
			path: attributePath(held.attribute_code),
			body: { attribute },
			// An option with no id is added by every save.
			safety: 'options' in changes ? 'once' : 'repeatable',
		}),
	);
}

/** A view that shows the admin's label counts as having none of its own. */
export async function readOptionLabels(
	client: MagentoClient,
	code: string,
	option: OptionRecord,
	views: StoreViewRecord[],
): Promise<StoreLabel[]> {
	const labels: StoreLabel[] = [];
	for (const view of views) {
		const options = await readOptions(client, code, view.code);
		const label = options.find(({ value }) => value === option.value)?.label ?? option.label;
		if (label !== option.label) labels.push({ store_id: view.id, label });
	}
	return labels;
}

/** Writes an option whole, as a new one if no id is given. */
export async function writeOption(
	client: MagentoClient,
	attribute: AttributeRecord,
	option: OptionDraft,
	id?: string,
): Promise<void> {
	// The option routes refuse the label 0 and another option's id; an attribute save takes both.
	if (option.label === '0' || attribute.options.some(({ value }) => value === option.label)) {
		await updateAttribute(client, attribute, { options: [{ ...option, value: id }] });
		return;
	}
	const path = `${attributePath(attribute.attribute_code)}/options`;
	await client.json(
		id === undefined
			? { method: 'POST', path, body: { option } }
			: { method: 'PUT', path: `${path}/${id}`, body: { option } },
	);
}

/**
 * Magento resets a sort order that is not sent, and has no route that reads one. The admin numbers
 * options from 1 and the API leaves them at 0, so both are tried. Failing that, the place counts.
 */
export async function rewriteOptionInPlace(
	client: MagentoClient,
	attribute: AttributeRecord,
	option: Omit<OptionDraft, 'sort_order'>,
	id: string,
): Promise<void> {
	const placeIn = (options: OptionRecord[]): number =>
		options.findIndex(({ value }) => value === id) + 1;
	const place = placeIn(attribute.options);
	for (const sortOrder of [place, 0, place]) {
		await writeOption(client, attribute, { ...option, sort_order: sortOrder }, id);
		if (placeIn(await readOptions(client, attribute.attribute_code)) === place) return;
	}
}
