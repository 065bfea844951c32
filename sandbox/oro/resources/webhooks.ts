import { randomUUID } from 'node:crypto';

import { CRUD, each, one, ORGANIZATION, OWNER, READ, required } from '../api/schema';
import type { Check, ResourceType } from '../api/schema';

const isUrl: Check = (url) =>
	!!url && !/^https?:\/\/\S+$/.test(String(url)) && ['url', 'This value is not a valid URL.'];

const isOpenTopic: Check = (_, { state, row }) =>
	!!row.values.topic &&
	!state.get('webhooktopics', String(row.values.topic).replace(/\.\d+$/, '')) && [
		'valid webhook topic',
		`The topic "${row.values.topic}" is not valid.`,
	];

export const WEBHOOK_TYPES: ResourceType[] = [
	{
		name: 'webhooks',
		ids: 'text',
		actions: CRUD,
		fields: {
			notificationUrl: { kind: 'text', checks: [required(), isUrl] },
			secret: { kind: 'string', hidden: 'writeOnly', ignored: 'onUpdate' },
			...each('enabled verifySsl', { kind: 'boolean', default: true, filter: true }),
			system: { kind: 'boolean', default: false, ignored: 'always' },
			topic: one('webhooktopics', { takesAnyId: true, checks: [required(), isOpenTopic] }),
			format: one('webhookformats', { checks: [required()] }),
			owner: OWNER,
			organization: ORGANIZATION,
		},
		newId: () => randomUUID(),
	},
	...['webhooktopics', 'webhookformats'].map((name): ResourceType => ({
		name,
		ids: 'text',
		actions: READ,
		unpaged: true,
		fields: { label: { kind: 'string' } },
	})),
];
