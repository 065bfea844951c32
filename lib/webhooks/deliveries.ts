import { shortHash } from '../text';

/** Per trigger. The oldest are forgotten first. */
export const REMEMBERED_DELIVERIES = 2_000;
const TRIGGERS_IN_MEMORY = 500;

/** As it is stored with the workflow. */
export interface DeliveryLog {
	version: 1;
	ids: string[];
}

/** Deliveries that arrive together each load the stored log, and overwrite each other's. */
const inMemory = new Map<string, Set<string>>();

/** Keeps the events that this trigger has not had yet, and gives the log to store. */
export function firstDeliveries<Event>(
	trigger: string,
	stored: unknown,
	events: Event[],
	idOf: (event: Event) => string,
): { fresh: Event[]; log: DeliveryLog } {
	const storedIds = (stored as Partial<DeliveryLog> | undefined)?.ids;
	const known = new Set([
		...(Array.isArray(storedIds) ? storedIds : []),
		...(inMemory.get(trigger) ?? []),
	]);
	const fresh = events.filter((event) => {
		const id = shortHash(idOf(event), 16);
		return !known.has(id) && known.add(id);
	});
	const ids = [...known].slice(-REMEMBERED_DELIVERIES);
	inMemory.delete(trigger);
	inMemory.set(trigger, new Set(ids));
	if (inMemory.size > TRIGGERS_IN_MEMORY) inMemory.delete([...inMemory.keys()][0]);
	return { fresh, log: { version: 1, ids } };
}
