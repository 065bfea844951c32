import type { Row } from '../store';
import { keyOf } from './document';
import type { Identifier, Linkage } from './document';
import type { Entry } from './entry';
import { collect } from './errors';
import { isLink } from './schema';
import type { Field } from './schema';
import { fromRequest, invalid } from './values';

const STRING_LENGTH_MAX = 255;

function resolve({ write }: Entry, link: Identifier): Row | undefined {
	const written = write.entries.find((entry) => keyOf(entry.sent) === keyOf(link));
	return written?.row ?? write.context.lookUp(write.context.type(link.type), link.id);
}

/** Ids that cannot be read end a write before any value is looked at. */
export function checkIdentifiers(entry: Entry): void {
	for (const [name, linkage] of Object.entries(entry.sent.relationships))
		for (const [index, link] of [linkage ?? []].flat().entries()) {
			const at = `${entry.sent.pointer}/relationships/${name}/data${Array.isArray(linkage) ? `/${index}` : ''}`;
			const { context, faults } = entry.write;
			if (collect(faults, () => context.type(link.type), { pointer: `${at}/type` }))
				collect(faults, () => resolve(entry, link), { pointer: `${at}/id` });
		}
}

function assignLink(entry: Entry, name: string, field: Field, linkage: Linkage): void {
	const links = [linkage ?? []].flat();
	if (field.kind === 'many' && linkage && !Array.isArray(linkage)) throw invalid();
	const isList = field.kind === 'one' && Array.isArray(linkage) && links.length;
	if (isList || links.some((link) => link.type !== field.target))
		throw invalid('Invalid entity type.');
	if (field.takesAnyId) return entry.set({ [name]: links[0]?.id });
	const rows = new Set<Row>();
	for (const link of links) {
		const row = resolve(entry, link);
		if (!row) throw invalid('The entity does not exist.');
		rows.add(row);
	}
	const dropped = entry.linked(name).filter((row) => !rows.has(row));
	if (field.owns) entry.dropped.push(...dropped);
	const ids = [...rows].map((row) => row.id);
	if (!field.inverse) return entry.set({ [name]: field.kind === 'one' ? (ids[0] ?? null) : ids });
	for (const row of dropped) entry.state.update(row, { [field.inverse]: null });
	for (const row of rows) entry.state.update(row, { [field.inverse]: entry.row.id });
}

function assignField(entry: Entry, name: string, field: Field): void {
	const { attributes, relationships } = entry.sent;
	if (isLink(field) !== name in relationships) throw invalid();
	if (isLink(field)) assignLink(entry, name, field, relationships[name]);
	else entry.set({ [name]: fromRequest(attributes[name], field) });
}

/** Puts what was sent into the record. */
export function assign(entry: Entry): void {
	const { context, faults } = entry.write;
	const names = Object.keys({ ...entry.sent.attributes, ...entry.sent.relationships });
	const extra = names.filter((name) => !context.field(entry.type, name));
	if (extra.length)
		entry.fail(
			'extra fields',
			`This form should not contain extra fields: "${extra.join('", "')}".`,
		);
	for (const name of names) {
		const field = context.field(entry.type, name);
		if (!field || field.ignored === 'always' || (field.ignored && !entry.isNew)) continue;
		const known = faults.length;
		collect(faults, () => assignField(entry, name, field), { pointer: entry.pointer(name) });
		if (faults.length > known) entry.unreadable.add(name);
	}
}

export function validate(entry: Entry): void {
	for (const [name, field] of Object.entries(entry.type.fields)) {
		if (entry.unreadable.has(name)) continue;
		const value = entry.row.values[name];
		if (field.kind === 'string' && [...String(value)].length > STRING_LENGTH_MAX) {
			const detail = `This value is too long. It should have ${STRING_LENGTH_MAX} characters or less.`;
			entry.fail('length', detail, name);
		}
		for (const check of field.checks ?? []) {
			const failure = check(isLink(field) ? entry.linked(name) : value, entry);
			if (failure) entry.fail(...failure, name);
		}
	}
	entry.type.validate?.(entry);
}
