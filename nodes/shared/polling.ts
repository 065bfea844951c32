import type { INodeExecutionData, INodeProperties, IPollFunctions } from 'n8n-workflow';
import type { Feed } from '../../lib/polling/feed';
import { POLL_EVENTS, POLL_LIMITS, poll, sample } from '../../lib/polling/poll';
import { shortHash } from '../../lib/text';
import { Item } from './actions/item';
import { toNodeError } from './errors';

export const eventField: INodeProperties = {
	displayName: 'Trigger On',
	name: 'event',
	type: 'options',
	noDataExpression: true,
	options: [
		{ name: 'Created', value: 'created' },
		{ name: 'Created or Updated', value: 'createdOrUpdated' },
		{ name: 'Updated', value: 'updated' },
	],
	default: 'createdOrUpdated',
};

export interface PollSource<T> {
	feed: Feed<T>;
	/** The server's address. */
	origin: string;
	/** One output for each record, in order. By default the record itself. */
	present?(records: T[]): object[] | Promise<object[]>;
}

/** A trigger's parameters, read as an action's are, so that their filter builders serve both. */
export function triggerItem(
	context: Pick<IPollFunctions, 'getNodeParameter' | 'getNode' | 'getTimezone'>,
): Item {
	const asInExecute = Object.create(context, {
		getNodeParameter: {
			value: (name: string, _index: number, fallback?: unknown, options?: object) =>
				context.getNodeParameter(name, fallback, options),
		},
	});
	return new Item(asInExecute, 0);
}

/** Half of what n8n allows, since the page that is under way must still end. Older versions do not tell. */
function budgetOf(context: IPollFunctions): number {
	const allowed = 'getPollBudgetMs' in context ? context.getPollBudgetMs() : Infinity;
	return Math.min(POLL_LIMITS.budgetMs, allowed / 2);
}

/** The whole `poll` of a polling trigger. `open` gets the node's parameters as an item. */
export async function runPoll<T extends object>(
	context: IPollFunctions,
	open: (item: Item) => Promise<PollSource<T>>,
): Promise<INodeExecutionData[][] | null> {
	try {
		const {
			feed,
			origin,
			present = (records: T[]): object[] => records,
		} = await open(triggerItem(context));
		const event =
			POLL_EVENTS.find((known) => known === context.getNodeParameter('event')) ??
			'createdOrUpdated';
		const data = context.getWorkflowStaticData('node');
		// The filters are left out: after a change to them, polling goes on from where it was.
		const fingerprint = shortHash(
			JSON.stringify([origin, context.getNodeParameter('resource'), event]),
			16,
		);
		const { notices, state } =
			context.getMode() === 'manual'
				? { notices: await sample(feed, event), state: undefined }
				: await poll(feed, data.poll, { event, fingerprint, budgetMs: budgetOf(context) });
		const outputs = notices.length > 0 ? await present(notices.map(({ record }) => record)) : [];
		// Last, so that nothing above can fail after the state has moved.
		if (state) data.poll = state;
		if (outputs.length === 0) return null;
		return [outputs.map((output, index) => ({ json: { ...output, event: notices[index].event } }))];
	} catch (error) {
		throw toNodeError(context.getNode(), error);
	}
}
