import { unlessNotFound } from '../errors';
import type { AkeneoClient } from './client';
import { MODELS, pathOf } from './products/collections';
import type { Entity, Search } from './products/collections';
import { TimeFilter, instantOf, readClock } from './time-filter';
import type { ServerClock } from './time-filter';

/** The `updated` that searches go by, as a reply writes it. */
async function latestStamp(client: AkeneoClient, { updated, parent }: Entity): Promise<string> {
	const model =
		parent && (await unlessNotFound(client.json<Entity>({ path: pathOf(MODELS, parent) })));
	const inherited = model ? await latestStamp(client, model) : updated;
	return Date.parse(inherited) > Date.parse(updated) ? inherited : updated;
}

/**
 * The server's clock as it holds for the changes after `since`. A record from a London winter has
 * no offset, and so cannot show that the summer's times are mislabelled. A recent change can.
 */
export async function readRecentClock(
	client: AkeneoClient,
	path: string,
	since: number,
): Promise<ServerClock> {
	const clock = await readClock(client, path);
	if (clock.offsetMs !== 0) return clock;

	const first = async (search: Search): Promise<string | undefined> => {
		const { items } = await client.page<Entity>(path, { limit: 1, search: JSON.stringify(search) });
		return items.length > 0 ? latestStamp(client, items[0]) : undefined;
	};
	const stamp = await first(
		new TimeFilter(client, clock, [{ field: 'updated', from: since }]).search,
	);
	if (stamp === undefined) return clock;
	const mislabelling = { ...clock, mislabels: true };
	const instant = instantOf(mislabelling, stamp);
	const offsetMs = instant - Date.parse(stamp);
	if (offsetMs === 0) return clock;
	const value = new Date(instant + offsetMs).toISOString().slice(0, 19).replace('T', ' ');
	return (await first({ updated: [{ operator: '=', value }] })) === stamp ? mislabelling : clock;
}
