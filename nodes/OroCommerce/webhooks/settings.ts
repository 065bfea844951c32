import type { IHookFunctions, INodeProperties, IWebhookFunctions } from 'n8n-workflow';
import { isRecord } from '../../../lib/collections';
import { InputError } from '../../../lib/errors';
import { parseBoolean, parseList } from '../../../lib/input/values';
import { optionsField } from '../../shared/actions/options';

/** Each product created leaves about 3.5 s of work in Oro's queue (seen on 6.1.11), ahead of the calls. */
const MAX_AGE_MINUTES = 1440;

export const properties: INodeProperties[] = [
	{
		displayName:
			'Needs OroCommerce 6.1.10, 7.0.2 or later, able to reach this n8n. Otherwise use the OroCommerce Trigger, which polls. Oro announces no prices or stock, and 6.1.11 no deleted products.',
		name: 'notice',
		type: 'notice',
		default: '',
	},
	{
		displayName: 'Topic Names or IDs',
		name: 'topics',
		type: 'multiOptions',
		typeOptions: { loadOptionsMethod: 'getTopics' },
		default: [],
		required: true,
		description:
			'Choose from the list, or specify IDs using an <a href="https://docs.n8n.io/code/expressions/">expression</a>',
		hint: 'Oro lists the entities that an administrator has marked as webhook accessible',
	},
	optionsField([
		{
			displayName: 'Content',
			name: 'format',
			type: 'options',
			options: [
				{ name: 'Whole Record', value: 'default' },
				{ name: 'ID Only', value: 'thin' },
			],
			default: 'default',
		},
		{
			displayName: 'Maximum Age (Minutes)',
			name: 'maxAgeMinutes',
			type: 'number',
			typeOptions: { minValue: 1 },
			default: 1440,
			description:
				"An older event is refused, and Oro does not send it again. The time that it waits in Oro's queue counts, which can be hours after an import.",
		},
		{
			displayName: 'Verify Certificate',
			name: 'verifySsl',
			type: 'boolean',
			default: true,
			description: 'Whether Oro checks the TLS certificate of this n8n',
		},
	]),
];

export interface Settings {
	topics: string[];
	format: string;
	verifySsl: boolean;
	maxAgeMs: number;
}

export function settingsOf(context: IHookFunctions | IWebhookFunctions): Settings {
	const given = context.getNodeParameter('options', {});
	const options: Record<string, unknown> = isRecord(given) ? given : {};
	const minutes = Number(options.maxAgeMinutes ?? MAX_AGE_MINUTES);
	if (!(minutes >= 1))
		throw new InputError("'Maximum Age' is not a number of minutes", 'Enter 1 or more.');
	return {
		topics: parseList(context.getNodeParameter('topics', []), 'Topics'),
		format: String(options.format ?? 'default'),
		verifySsl: parseBoolean(options.verifySsl ?? true, 'Verify Certificate'),
		maxAgeMs: minutes * 60_000,
	};
}
