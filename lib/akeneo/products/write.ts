import { inParallel } from '../../collections';
import { ConnectorError, failsAlone, isApiError, unlessNotFound } from '../../errors';
import { failure } from '../../http/failures';
import { patchLines } from '../bulk';
import type { LineOutcome } from '../bulk';
import { PAGE_SIZE } from '../client';
import { AKENEO } from '../errors';
import type { Change } from './change';
import { MODELS, PRODUCTS, pathOf } from './collections';
import type { Collection, Entity } from './collections';
import { checkLevel } from './levels';
import { buildsOnHeld, patchOf } from './patch';
import type { Patch } from './patch';
import { remembered } from './schema';
import type { Schema } from './schema';

const PARALLEL_READS = 4;

const fold = (name: unknown): string => String(name).toLowerCase();

const read = async (
	{ client }: Schema,
	collection: Collection,
	key: string,
): Promise<Entity | undefined> =>
	unlessNotFound(client.json<Entity>({ path: pathOf(collection, key) }));

async function checkedPatch(
	schema: Schema,
	change: Change,
	held: Entity | undefined,
	readModel: (code: string) => Promise<Entity | undefined>,
): Promise<Patch> {
	const patch = await patchOf(schema, change, held);
	const code = 'parent' in change.fields ? change.fields.parent : held?.parent;
	const parent = typeof code === 'string' ? await readModel(code) : undefined;
	// Akeneo's own message names a parent that does not exist.
	if (parent || !code) await checkLevel(schema, change, patch, { held, parent });
	return patch;
}

/** Gives the new record's key. Akeneo refuses one that exists. */
export async function createEntity(schema: Schema, change: Change): Promise<string> {
	const body = await checkedPatch(schema, change, undefined, async (code) =>
		read(schema, MODELS, code),
	);
	const { headers } = await schema.client.request({
		method: 'POST',
		path: change.collection.path,
		body,
	});
	return change.key || (headers.location?.split('/').pop() ?? '');
}

/** Finds records in one call, through an index that may lag. Undefined before Akeneo 7.0. */
async function search(
	schema: Schema,
	collection: Collection,
	keys: string[],
): Promise<Map<string, Entity> | undefined> {
	if (keys.length === 0) return undefined;
	const field =
		collection === PRODUCTS
			? await schema.identifierCode()
			: collection === MODELS
				? 'identifier'
				: 'uuid';
	try {
		const { items } = await schema.client.page<Entity>(collection.path, {
			limit: PAGE_SIZE,
			search: JSON.stringify({ [field]: [{ operator: 'IN', value: keys }] }),
		});
		return new Map(items.map((entity) => [fold(entity[collection.key]), entity]));
	} catch (error) {
		if (isApiError(error, 'rejected')) return undefined;
		throw error;
	}
}

/** Cuts the list where a change must see the result of an earlier one, or takes another route. */
function* rounds(changes: Change[]): Generator<Change[]> {
	let round: Change[] = [];
	for (const change of changes) {
		const awaited = [change.key, change.collection === MODELS && change.fields.parent]
			.filter(Boolean)
			.map(fold);
		if (
			round.some(
				({ collection, key }) => collection !== change.collection || awaited.includes(fold(key)),
			)
		) {
			yield round;
			round = [];
		}
		round.push(change);
	}
	if (round.length > 0) yield round;
}

async function writeRound(
	schema: Schema,
	changes: Change[],
	mustExist: boolean,
): Promise<LineOutcome[]> {
	const [{ collection }] = changes;
	const fresh = new Set<Change>();
	for (const change of changes)
		if (mustExist || (await buildsOnHeld(schema, change))) fresh.add(change);
	const indexed = await search(
		schema,
		collection,
		changes.filter((change) => !fresh.has(change)).map(({ key }) => key),
	);
	const readModel = remembered(async (code) => read(schema, MODELS, code));
	const patches = new Map<Change, Patch>();
	const outcomes = new Map<Change, LineOutcome>();
	const existing = new Set<Change>();
	await inParallel(changes, PARALLEL_READS, async (change) => {
		try {
			const held =
				indexed && !fresh.has(change)
					? indexed.get(fold(change.key))
					: await read(schema, collection, change.key);
			if (held) existing.add(change);
			else if (mustExist)
				throw failure(AKENEO, 'notFound', `there is no ${collection.noun} "${change.key}"`, {
					remedy: `Check the ${collection.key}, or use 'Create or Update'.`,
				});
			// The key as Akeneo spells it: in another letter case it would rename the product.
			const key = held?.[collection.key] ?? change.key;
			patches.set(change, await checkedPatch(schema, { ...change, key }, held, readModel));
		} catch (error) {
			if (!failsAlone(error)) throw error;
			outcomes.set(change, error);
		}
	});
	const sent = changes.filter((change) => patches.has(change));
	const answers = await patchLines(
		schema.client,
		collection.path,
		sent.flatMap<Patch>((change) => patches.get(change) ?? []),
	);
	sent.forEach((change, index) => {
		// Akeneo says "created" when a simple product is given a parent.
		const isUpdate = existing.has(change) && !(answers[index] instanceof ConnectorError);
		outcomes.set(change, isUpdate ? { status: 'updated' } : answers[index]);
	});
	return changes.flatMap((change) => outcomes.get(change) ?? []);
}

/** Writes up to 100 changes through the bulk route, in order, and gives one outcome for each. */
export async function writeChanges(
	schema: Schema,
	changes: Change[],
	{ mustExist }: { mustExist: boolean },
): Promise<LineOutcome[]> {
	const outcomes: LineOutcome[] = [];
	try {
		for (const round of rounds(changes))
			outcomes.push(...(await writeRound(schema, round, mustExist)));
		return outcomes;
	} catch (error) {
		if (outcomes.length === 0 || !(error instanceof ConnectorError)) throw error;
		// What earlier rounds have saved must not be reported as failed.
		return changes.map((_, index) => outcomes[index] ?? error);
	}
}
