import type { Row } from '../store';
import { assign, checkIdentifiers, validate } from './assign';
import type { Context } from './context';
import { conflict, keyOf } from './document';
import type { Sent } from './document';
import { Entry } from './entry';
import type { Write } from './entry';
import { collect, notFound, Refusal, refusal, throwAny } from './errors';
import { isLink } from './schema';
import type { ResourceType } from './schema';

interface Target {
	sent: Sent;
	type: ResourceType;
	/** Missing for a record that is yet to be made. */
	row?: Row;
}

function checkUpsert({ meta, id, pointer }: Sent, type: ResourceType): void {
	const source = { pointer: `${pointer === '/data' ? '' : pointer}/meta/upsert` };
	if (meta.update)
		throw refusal(400, 'request data constraint', 'Only one meta option can be used.', source);
	if (type.ids !== 'given')
		throw refusal(400, 'value constraint', 'The upsert operation is not allowed.', source);
	if (id === undefined || (meta.upsert !== true && String(meta.upsert) !== 'id')) {
		const detail = 'The upsert operation cannot use this field to find an entity.';
		throw refusal(400, 'value constraint', detail, source);
	}
}

/** Decides between creating and updating, which only a flag or the URL can ask for. */
function locate(context: Context, sent: Sent, isUpdate: boolean): Target {
	const type = context.type(sent.type);
	if (sent.meta.upsert) checkUpsert(sent, type);
	const isLookedUp = sent.id !== undefined && (isUpdate || type.ids === 'given');
	const row = isLookedUp ? context.lookUp(type, sent.id ?? '') : undefined;
	if (!sent.meta.upsert && isUpdate && !row)
		throw sent.pointer.startsWith('/data')
			? notFound()
			: refusal(400, 'entity constraint', 'The entity does not exist.');
	if (!sent.meta.upsert && !isUpdate && row)
		throw new Refusal([conflict('The entity already exists.')]);
	if (!row && type.ids === 'given' && sent.id === undefined)
		throw refusal(400, 'entity identifier constraint', 'The identifier is mandatory', {
			pointer: `${sent.pointer}/id`,
		});
	const action = row ? 'update' : 'create';
	if (!type.actions.includes(action))
		throw refusal(400, 'action not allowed exception', `The "${action}" action is not allowed.`);
	context.authorize(type, action);
	return { sent, type, row };
}

function open(write: Write, { sent, type, row }: Target): Entry {
	if (row) return new Entry(write, type, sent, row, false);
	const { context } = write;
	const linkedId = (field: string) => {
		const [link] = [sent.relationships[field] ?? []].flat();
		const written = link && write.entries.find((entry) => keyOf(entry.sent) === keyOf(link));
		return written?.row.id ?? link?.id;
	};
	const givenId = type.ids === 'given' ? sent.id : undefined;
	const created = context.usesSku(type.name)
		? context.state.create(type.name, { sku: givenId })
		: context.state.create(type.name, {}, givenId ?? type.newId?.(linkedId));
	const entry = new Entry(write, type, sent, created, true);
	type.start?.(entry);
	return entry;
}

/** Deletes a row with all that it owns. */
export function remove(context: Context, row: Row): void {
	const type = context.options.types.get(row.type);
	type?.beforeDelete?.(row, context.state);
	for (const [name, field] of Object.entries(type?.fields ?? {}))
		if (field.owns) for (const owned of context.linked(row, name, field)) remove(context, owned);
	context.state.delete(row);
}

/** A row that one record dropped lives on if another record of the request took it. */
function removeOrphans({ context, entries }: Write): void {
	for (const row of entries.flatMap((entry) => entry.dropped)) {
		const isHeld = entries.some((entry) =>
			Object.entries(entry.type.fields).some(
				([name, field]) =>
					isLink(field) &&
					field.owns &&
					field.target === row.type &&
					entry.linked(name).includes(row),
			),
		);
		if (!isHeld) remove(context, row);
	}
}

/** Writes a primary record and those included with it, all or nothing. Keeps their order. */
export function writeRecords(context: Context, records: Sent[], isUpdate: boolean): Entry[] {
	return context.state.transaction(() => {
		const write: Write = { context, entries: [], faults: [] };
		const { entries, faults } = write;
		const targets = records.flatMap((sent, index) => {
			const source = sent.pointer === '/data' ? undefined : { pointer: sent.pointer };
			const step = () => locate(context, sent, index ? sent.meta.update === true : isUpdate);
			return collect(faults, step, source) ?? [];
		});
		throwAny(faults);
		// An id that is made from a linked record's id has to wait for that one.
		targets.sort((a, b) => Number(!!a.type.newId) - Number(!!b.type.newId));
		for (const target of targets) entries.push(open(write, target));
		entries.sort((a, b) => records.indexOf(a.sent) - records.indexOf(b.sent));
		entries.forEach(checkIdentifiers);
		throwAny(faults);
		entries.forEach(assign);
		for (const entry of entries) entry.type.complete?.(entry);
		entries.forEach(validate);
		throwAny(faults);
		removeOrphans(write);
		for (const entry of entries) entry.type.finish?.(entry);
		return entries;
	});
}
