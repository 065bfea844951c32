import type { INodeProperties } from 'n8n-workflow';
import { BULK_SIZE } from '../../../../lib/akeneo/bulk';
import type { LineOutcome } from '../../../../lib/akeneo/bulk';
import type { AkeneoClient } from '../../../../lib/akeneo/client';
import type { Coded } from '../../../../lib/akeneo/structure/collection';
import { patchOf } from '../../../../lib/akeneo/structure/layout';
import type { Document } from '../../../../lib/akeneo/structure/layout';
import { groupBy } from '../../../../lib/collections';
import { ConnectorError, InputError, unlessNotFound } from '../../../../lib/errors';
import { parseBoolean, parseText } from '../../../../lib/input/values';
import type { Item } from '../../../shared/actions/item';
import { mappedValues, mapperField } from '../../../shared/actions/mapper';
import type { BatchOperation, ItemOperation, Operation } from '../../../shared/actions/operation';
import { optionsField } from '../../../shared/actions/options';
import { akeneoLocator, listNamed } from '../../pickers';
import { codeOf, nounOf, ownerFields, placeOf, sentences } from './kind';
import type { Kind, Place } from './kind';

interface Line extends Place {
	code: string;
	patch: Document;
}

const writeOptions: INodeProperties = optionsField([
	{
		displayName: 'Clear Empty Fields',
		name: 'clearBlanks',
		type: 'boolean',
		default: false,
		description: 'Whether a blank value empties the field, instead of leaving it unchanged',
	},
	{
		displayName: 'Ignore Unknown Fields',
		name: 'ignoreUnknown',
		type: 'boolean',
		default: false,
		description: 'Whether to skip columns that name no field, instead of failing the item',
	},
]);

function writeFields(kind: Kind, ...record: INodeProperties[]): INodeProperties[] {
	const { owner } = listNamed(kind.name);
	return [
		...ownerFields(kind, {
			required: false,
			hint: `When empty: the one that the field '${owner}' names`,
		}),
		...record,
		mapperField('structureColumns', [
			'resource',
			'operation',
			...(owner ? [`${owner}.value`] : []),
		]),
		writeOptions,
	];
}

/** Takes a column out of the row. If a parameter names the same thing, the two must agree. */
function take(row: Document, name: string, chosen = ''): string {
	const column = Object.keys(row).find((key) => key.toLowerCase() === name.toLowerCase()) ?? name;
	const given = parseText(row[column], column);
	delete row[column];
	if (!given || !chosen || given.toLowerCase() === chosen.toLowerCase()) return chosen || given;
	throw new InputError(
		`The column "${column}" says "${given}", but "${chosen}" is chosen`,
		'Make the two agree, or leave the column out. Akeneo cannot change a code.',
	);
}

async function lineOf(
	kind: Kind,
	item: Item,
	client: AkeneoClient,
	chosen?: string,
): Promise<Line> {
	const row = mappedValues(item);
	const code = take(row, 'code', chosen);
	if (code === '')
		throw new InputError("'code' is empty", 'Give each item a field named code, or map one.');
	item.about({ code });
	const { owner } = listNamed(kind.name);
	const place = placeOf(kind, item, client, owner && take(row, owner, item.optionalText(owner)));
	const { clearBlanks = false, ignoreUnknown = false } = item.options();
	const patch = await patchOf(kind.layout, row, place.collection, {
		clearBlanks: parseBoolean(clearBlanks, 'Clear Empty Fields'),
		ignoreUnknown: parseBoolean(ignoreUnknown, 'Ignore Unknown Fields'),
	});
	return { ...place, code, patch };
}

const outputOf = ({ code, owner }: Line, outcome: LineOutcome): object =>
	outcome instanceof ConnectorError ? outcome : { code, ...owner, ...outcome };

/** A line builds on an earlier one for the same record, which Akeneo has not yet seen. */
async function recordsOf({ layout }: Kind, lines: Line[]): Promise<Coded[]> {
	const latest = new Map<string, Document>();
	const records: Coded[] = [];
	for (const { collection, code, patch } of lines) {
		const key = code.toLowerCase();
		const current =
			layout.complete && (latest.get(key) ?? (await unlessNotFound(collection.get(code))));
		const record = { code, ...(layout.complete?.(patch, current) ?? patch) };
		latest.set(key, record);
		records.push(record);
	}
	return records;
}

/** One call for each owner, whose failure leaves the other owners' lines alone. */
async function writeLines(kind: Kind, lines: Line[]): Promise<object[]> {
	const groups = groupBy(lines.entries(), ([, { collection }]) => collection.path.toLowerCase());
	const outputs: object[] = [];
	for (const group of groups.values()) {
		const members = group.map(([, line]) => line);
		const outcomes = await recordsOf(kind, members)
			.then(async (records) => members[0].collection.upsert(records))
			.catch((error: unknown) =>
				error instanceof ConnectorError && groups.size > 1
					? members.map(() => error)
					: Promise.reject(error),
			);
		group.forEach(
			([index, line], position) => (outputs[index] = outputOf(line, outcomes[position])),
		);
	}
	return outputs;
}

const create = (kind: Kind): ItemOperation<AkeneoClient> => ({
	name: 'Create',
	value: 'create',
	action: `Create ${nounOf(kind)}`,
	description: sentences(
		`Create a new ${nounOf(kind)}, and fail if its code is taken`,
		kind.writing,
		kind.edition,
	),
	fields: writeFields(kind),
	async execute(item, client) {
		const line = await lineOf(kind, item, client);
		const { code, patch, collection } = line;
		const outcome = await collection.create({
			code,
			...(kind.layout.complete?.(patch, undefined) ?? patch),
		});
		return outcome instanceof ConnectorError ? Promise.reject(outcome) : outputOf(line, outcome);
	},
});

const update = (kind: Kind): BatchOperation<AkeneoClient, Line> => ({
	name: 'Update',
	value: 'update',
	action: `Update ${nounOf(kind)}`,
	description: sentences(
		`Change an existing ${nounOf(kind)}`,
		'A list that is given replaces the old one',
		kind.edition,
	),
	fields: writeFields(kind, akeneoLocator(kind.name)),
	batchSize: BULK_SIZE,
	async prepare(item, client) {
		const line = await lineOf(kind, item, client, codeOf(kind, item));
		// Akeneo's PATCH would create a missing record.
		const { code } = await line.collection.get(line.code);
		return { ...line, code };
	},
	executeBatch: async (lines) => writeLines(kind, lines),
});

const upsert = (kind: Kind): BatchOperation<AkeneoClient, Line> => ({
	name: 'Create or Update',
	value: 'upsert',
	action: `Create or update ${kind.plural}`,
	description: sentences(
		`Create or change ${kind.plural} by code, 100 a call`,
		kind.writing,
		kind.edition,
	),
	fields: writeFields(kind),
	batchSize: BULK_SIZE,
	prepare: async (item, client) => lineOf(kind, item, client),
	executeBatch: async (lines) => writeLines(kind, lines),
});

export const writes = (kind: Kind): Array<Operation<AkeneoClient>> => [
	create(kind),
	update(kind),
	upsert(kind),
];

export const remove = (kind: Kind, limits?: string): ItemOperation<AkeneoClient> => ({
	name: 'Delete',
	value: 'delete',
	action: `Delete ${nounOf(kind)}`,
	description: sentences(`Delete one ${nounOf(kind)} for good`, limits, kind.edition),
	fields: [...ownerFields(kind), akeneoLocator(kind.name)],
	async execute(item, client) {
		const code = codeOf(kind, item);
		const { collection, owner } = placeOf(kind, item, client);
		await collection.delete(code);
		return { deleted: true, code, ...owner };
	},
});
