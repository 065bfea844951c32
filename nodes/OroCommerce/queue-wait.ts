import type { INodeProperties } from 'n8n-workflow';
import { isBlank, parseNumber } from '../../lib/input/values';
import { QUEUE_WAIT_MS } from '../../lib/oro/product/sender';

export const queueOption: INodeProperties = {
	displayName: 'Wait for Queue (Seconds)',
	name: 'queueWait',
	type: 'number',
	typeOptions: { minValue: 0 },
	default: 15,
	description:
		"Ten or more writes go through Oro's faster batch API if its message queue answers a trial within this time, and otherwise one by one. With 0 they always go one by one.",
};

export const queueWaitMsOf = (seconds: unknown): number =>
	isBlank(seconds) ? QUEUE_WAIT_MS : 1000 * parseNumber(seconds, queueOption.displayName);
