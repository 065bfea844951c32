import type { INodeProperties } from 'n8n-workflow';
import { InputError } from '../../../../lib/errors';
import { parseBoolean, parseNumber } from '../../../../lib/input/values';
import type { Waiting } from '../../../../lib/magento/async-bulk';
import type { Item } from '../../../shared/actions/item';

const WAIT_MAX_SECONDS = 3_600;

export const waitFields: INodeProperties[] = [
	{
		displayName: 'Wait for Completion',
		name: 'wait',
		type: 'boolean',
		default: false,
		description:
			"Whether to wait until Magento has worked through the queue. The integration needs the resource 'Bulk Actions'.",
	},
	{
		displayName: 'Max Wait (Seconds)',
		name: 'maxWait',
		type: 'number',
		typeOptions: { minValue: 0, maxValue: WAIT_MAX_SECONDS },
		default: 300,
		displayOptions: { show: { wait: [true] } },
		description: 'For each bulk. Magento goes on with what is still open after it.',
	},
];

/** Undefined when the item does not wait. */
export function waitSecondsOf(item: Item): number | undefined {
	if (!parseBoolean(item.parameter('wait') ?? false, 'Wait for Completion')) return undefined;
	const seconds = parseNumber(item.parameter('maxWait') ?? 300, 'Max Wait');
	if (seconds >= 0 && seconds <= WAIT_MAX_SECONDS) return seconds;
	throw new InputError(
		`'Max Wait' is not between 0 and ${WAIT_MAX_SECONDS} seconds`,
		"For a longer wait, use n8n's Wait node and then 'Get Status'.",
	);
}

export const waitingFor = (item: Item, seconds = 0): Waiting => ({
	deadline: Date.now() + seconds * 1000,
	signal: item.context.getExecutionCancelSignal(),
});
