import { isSame, unique } from '../core/json';
import type { Entity, Value } from '../core/records';
import type { Change, PimState } from '../core/state';

const PREFIX = 'com.akeneo.pim.v1.';
const KINDS = [
	'product',
	'product-model',
	'category',
	'family',
	'attribute',
	'attribute-option',
	'attribute-group',
	'asset',
	'reference-entity-record',
];

/** What a subscription may ask for. The stand-in raises only those that `eventsOf` gives. */
export const EVENT_TYPES = [
	...KINDS.flatMap((kind) => [`${kind}.created`, `${kind}.updated`, `${kind}.deleted`]),
	'product.updated.delta',
	'product-model.updated.delta',
	'product.became-complete',
	'product.became-incomplete',
	'job.import.status-changed',
	'job.export.status-changed',
	'job.mass-edit.status-changed',
	'workflow.task.created',
	'workflow.task.completed',
	'app.deleted',
	'connection.deleted',
].map((name) => PREFIX + name);

export const isEntity = (record: object): record is Entity =>
	'kind' in record && (record.kind === 'product' || record.kind === 'product_model');

function referenceTo(record: object, withIdentifier: boolean): object {
	if (isEntity(record) && record.kind === 'product')
		return { uuid: record.uuid, ...(withIdentifier && { identifier: record.identifier }) };
	return {
		...('attribute' in record && { attribute: record.attribute }),
		...('code' in record && { code: record.code }),
	};
}

const replaced = (previous: unknown, next: unknown): object | undefined =>
	isSame(previous, next) ? undefined : { previous, new: next };

function listChange(before: string[], after: string[]): object | undefined {
	const added = after.filter((code) => !before.includes(code));
	const removed = before.filter((code) => !after.includes(code));
	return added.length + removed.length > 0 ? { added, removed } : undefined;
}

function valueChanges(pim: PimState, before: Entity, after: Entity): object | undefined {
	const slotOf = ({ locale, scope }: Value) => `${locale}/${scope}`;
	const changes: Record<string, object[]> = {};
	for (const code of unique([...Object.keys(before.values), ...Object.keys(after.values)])) {
		const [old, now] = [before, after].map(
			({ values }) => new Map(values[code]?.map((value) => [slotOf(value), value])),
		);
		const type = pim.attributes.get(code)?.type;
		for (const [slot, { locale, scope }] of new Map([...old, ...now])) {
			const change = replaced(old.get(slot)?.data ?? null, now.get(slot)?.data ?? null);
			if (change) (changes[code] ??= []).push({ ...change, type, locale, scope });
		}
	}
	return Object.keys(changes).length > 0 ? changes : undefined;
}

function deltaOf(pim: PimState, before: Entity, after: Entity): object {
	return {
		values: valueChanges(pim, before, after),
		family: replaced(before.family, after.family),
		parent: replaced(before.parent, after.parent),
		categories: listChange(before.categories, after.categories),
		...(before.kind === 'product' &&
			after.kind === 'product' && {
				enabled: replaced(before.enabled, after.enabled),
				groups: listChange(before.groups, after.groups),
			}),
	};
}

/** The Event Platform's events for a change (Akeneo's event-platform/available-events.md). */
export function eventsOf(
	pim: PimState,
	{ kind, action, record, previous, author }: Change,
	withIdentifier: boolean,
): Array<{ type: string; data: object }> {
	const type = `${PREFIX}${kind.replaceAll('_', '-')}.${action}`;
	const reference = referenceTo(record, withIdentifier);
	const by = {
		identifier: author.clientId ?? author.username,
		type: author.type === 'ui' ? 'user' : author.type,
	};
	const events = [{ type, data: { [kind]: reference, author: by } }];
	if (action === 'updated' && isEntity(record) && previous && isEntity(previous)) {
		const changed = { ...reference, changes: deltaOf(pim, previous, record) };
		events.push({ type: `${type}.delta`, data: { [kind]: changed, author: by } });
	}
	return events;
}
