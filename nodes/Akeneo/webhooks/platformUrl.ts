import type { INodeProperties } from 'n8n-workflow';
import { DEFAULT_PLATFORM_URL } from '../../../lib/akeneo/events/platform';

/** A field of both Akeneo credentials. */
export const eventPlatformUrlField: INodeProperties = {
	displayName: 'Event Platform URL',
	name: 'eventPlatformUrl',
	type: 'string',
	default: '',
	placeholder: DEFAULT_PLATFORM_URL,
	hint: "Leave empty for Akeneo's own. The Akeneo Webhook Trigger sends the PIM's token there.",
};
