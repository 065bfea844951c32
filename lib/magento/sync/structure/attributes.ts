import type { Field } from '../../../catalog/listing';
import { InputError, unlessNotFound } from '../../../errors';
import type { Change } from '../../../sync/plan';
import { updateAttribute } from '../../attribute-writes';
import { ATTRIBUTES_PATH, readAttribute, withRealOptions } from '../../attributes';
import type { AttributeRecord, StoreLabel } from '../../attributes';
import { attempt, createOrAdopt, labelFor } from './context';
import type { Context } from './context';
import { ID_MARKER, MARKERS } from './markers';
import { INPUTS, isSystem, placeField } from './placement';
import type { Target } from './types';

/** In a preview, an attribute that does not exist yet has no record. */
export interface Placed {
	field: Field;
	target: Target;
	record?: AttributeRecord;
}

type Held = Map<string, AttributeRecord>;

interface Draft {
	attribute_code: string;
	frontend_input: string;
	scope: Target['scope'];
	default_frontend_label: string;
	frontend_labels?: StoreLabel[];
	is_visible?: boolean;
}

/** What Magento derives from the input type. */
const BACKENDS: Record<string, string | undefined> = {
	textarea: 'text',
	multiselect: 'text',
	boolean: 'int',
	select: 'int',
	date: 'datetime',
	price: 'decimal',
};

function targetOf(
	attribute: Partial<AttributeRecord> & Pick<AttributeRecord, 'attribute_code'>,
): Target {
	const input = attribute.frontend_input ?? 'text';
	return {
		code: attribute.attribute_code,
		id: attribute.attribute_id,
		input,
		backendType: attribute.backend_type ?? BACKENDS[input] ?? 'varchar',
		scope: attribute.scope ?? 'global',
		applyTo: attribute.apply_to ?? [],
	};
}

async function create(
	{ client, preview }: Context,
	draft: Draft,
): Promise<AttributeRecord | undefined> {
	if (preview) return undefined;
	const body = { attribute: { ...draft, is_required: false } };
	return createOrAdopt(
		client,
		async () => withRealOptions(await client.json({ method: 'POST', path: ATTRIBUTES_PATH, body })),
		async () => unlessNotFound(readAttribute(client, draft.attribute_code)),
	);
}

const changesOfNew = (draft: Draft): Change[] => [
	{ field: 'code', from: null, to: draft.attribute_code },
	{ field: 'input', from: null, to: draft.frontend_input },
	{ field: 'label', from: null, to: draft.default_frontend_label },
];

export function checkMarkers(held: Held): void {
	for (const code of MARKERS) {
		const marker = held.get(code);
		if (marker && (marker.frontend_input !== 'text' || marker.backend_type !== 'varchar')) {
			throw new InputError(
				`Magento's attribute "${code}" is not a text field, and the sync marks its products with it`,
				'Delete it under Stores > Attributes > Product. The sync then creates it.',
			);
		}
	}
}

export async function createMarkers(context: Context, held: Held): Promise<void> {
	for (const code of MARKERS.filter((marker) => !held.has(marker))) {
		const draft: Draft = {
			attribute_code: code,
			frontend_input: 'text',
			scope: 'global',
			default_frontend_label: code === ID_MARKER ? 'Akeneo ID' : 'Akeneo Sync',
			is_visible: false,
		};
		await create(context, draft);
		context.report.record({ attribute: code }, 'created', changesOfNew(draft));
	}
}

/** A view gets a label where its language differs from the admin's. Other views keep theirs. */
function viewLabels(
	{ shop, translatedViews }: Context,
	{ labels }: Field,
	adminLabel: string,
	held: StoreLabel[],
): { labels: StoreLabel[]; changes: Change[] } {
	const byView = new Map(held.map(({ store_id, label }) => [Number(store_id), label]));
	const changes: Change[] = [];
	for (const { id, code, locale } of translatedViews) {
		const from = byView.get(id);
		const to = labelFor(labels, shop, locale);
		if (to === undefined || to === (from ?? adminLabel)) continue;
		// Set even where it equals the admin's: Magento ignores an empty list of labels.
		byView.set(id, to);
		changes.push({ field: 'label', scope: code, from: from ?? null, to });
	}
	return { labels: [...byView].map(([store_id, label]) => ({ store_id, label })), changes };
}

async function createFor(context: Context, field: Field, code: string): Promise<Placed> {
	const label = labelFor(field.labels, context.shop) ?? field.code;
	const { labels, changes } = viewLabels(context, field, label, []);
	const [input] = INPUTS[field.type];
	const draft: Draft = {
		attribute_code: code,
		frontend_input: input,
		// A price's scope is one setting for the whole installation.
		scope: field.localizable && !field.isAxis && input !== 'price' ? 'store' : 'global',
		default_frontend_label: label,
		frontend_labels: labels,
	};
	const record = await create(context, draft);
	context.report.record({ attribute: field.code }, 'created', [...changesOfNew(draft), ...changes]);
	return { field, record, target: targetOf(record ?? draft) };
}

async function relabel(context: Context, field: Field, held: AttributeRecord): Promise<Change[]> {
	const from = held.default_frontend_label ?? '';
	const to = labelFor(field.labels, context.shop) ?? from;
	const { labels, changes } = viewLabels(context, field, to, held.frontend_labels ?? []);
	if (from !== to) changes.unshift({ field: 'label', from, to });
	if (changes.length > 0 && !context.preview) {
		const labelling = { default_frontend_label: to, frontend_labels: labels };
		await updateAttribute(context.client, held, labelling);
		// A later save of options sends the held labels again.
		Object.assign(held, labelling);
	}
	return changes;
}

async function adopt(context: Context, field: Field, record: AttributeRecord): Promise<Placed> {
	const { report, shop, translatedViews } = context;
	const subject = { attribute: field.code };
	await attempt(context, [subject], async () => {
		const changes = isSystem(record) || field.chosen ? [] : await relabel(context, field, record);
		report.record(subject, changes.length > 0 ? 'updated' : 'unchanged', changes);
	});
	const isTranslated = translatedViews.some(({ locale }) => locale !== shop.mainLocale);
	if (field.localizable && isTranslated && record.scope !== 'store') {
		report.warn(
			subject,
			`Magento's attribute "${record.attribute_code}" has one value for all store views, so it gets only ${shop.mainLocale}`,
			'Set its scope to Store View under Stores > Attributes > Product.',
		);
	}
	return { field, record, target: targetOf(record) };
}

/** Creates or adopts an attribute for each field, and gives them by the field's code. */
export async function syncAttributes(
	context: Context,
	fields: Field[],
	held: Held,
): Promise<Map<string, Placed>> {
	const taken = new Set([...MARKERS, ...fields.map(({ code }) => code)]);
	const placed = new Map<string, Placed>();
	for (const field of fields) {
		const subject = { attribute: field.code };
		const { code, warning } = placeField(field, held, taken);
		if (warning) context.report.warn(subject, warning.cause, warning.remedy);
		if (code === undefined) continue;
		const record = held.get(code);
		const result = record
			? await adopt(context, field, record)
			: await attempt(context, [subject], async () => createFor(context, field, code));
		if (result) placed.set(field.code, result);
	}
	return placed;
}
