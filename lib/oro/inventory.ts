import { chunks, groupBy } from '../collections';
import { InputError } from '../errors';
import type { ConnectorError } from '../errors';
import { inRounds, writeMany } from './bulk';
import type { BulkSettings } from './bulk';
import { PAGE_SIZE } from './client';
import type { OroClient } from './client';
import { linkedId } from './document';
import type { ProductUnit } from './product-units';
import { readAll } from './structure-lists';

export interface Level extends ProductUnit {
	quantity: number;
}

export interface LevelChange {
	id: string;
	outcome: 'updated' | 'unchanged';
	previousQuantity: number;
}

interface HeldLevel {
	id: string;
	precisionId?: string;
	quantity: number;
}

async function readLevels(client: OroClient, levels: Level[]): Promise<HeldLevel[]> {
	const groups: HeldLevel[][] = [];
	for (const ids of chunks([...new Set(levels.map(({ productId }) => productId))], PAGE_SIZE)) {
		const query = { 'filter[product]': ids.join(','), 'page[size]': 5 * PAGE_SIZE };
		groups.push(
			await readAll(client, 'inventorylevels', query, (record) => ({
				id: record.id,
				precisionId: linkedId(record, 'productUnitPrecision'),
				quantity: Number(record.attributes?.quantity),
			})),
		);
	}
	return groups.flat();
}

function onlyOne(held: HeldLevel[] = [], unit: string): HeldLevel | InputError {
	if (held.length === 1) return held[0];
	return held.length === 0
		? new InputError(
				`Oro shows no inventory level for the unit "${unit}"`,
				"Its API cannot create one. Check that the credential's user may view inventory levels.",
			)
		: new InputError(
				`The product has ${held.length} inventory levels for the unit "${unit}", as with several warehouses`,
				"Find the level with 'Get Many', and write it by its ID with the resource 'Batch'.",
			);
}

/** Writes the quantities that differ. An error in place of a level is passed through. */
export async function setLevels(
	client: OroClient,
	levels: Array<Level | ConnectorError>,
	settings?: BulkSettings,
): Promise<Array<LevelChange | ConnectorError>> {
	const keyOf = ({ precisionId }: Level): string => precisionId;
	return inRounds<Level, LevelChange>(levels, keyOf, async (round) => {
		const byPrecision = groupBy(await readLevels(client, round), (held) => held.precisionId);
		const plans = round.map(({ precisionId, unit, quantity }) => ({
			quantity,
			held: onlyOne(byPrecision.get(precisionId), unit),
		}));
		const drafts = plans.flatMap(({ held, quantity }) =>
			held instanceof InputError || held.quantity === quantity
				? []
				: { type: 'inventorylevels', id: held.id, attributes: { quantity } },
		);
		const failures = (await writeMany(client, drafts, settings)).values();
		return plans.map(({ held, quantity }) => {
			if (held instanceof InputError) return held;
			const change = { id: held.id, previousQuantity: held.quantity };
			if (held.quantity === quantity) return { ...change, outcome: 'unchanged' };
			return failures.next().value ?? { ...change, outcome: 'updated' };
		});
	});
}
