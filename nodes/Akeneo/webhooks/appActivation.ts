import type { IWebhookFunctions } from 'n8n-workflow';
import { pimUrlOf } from '../../../lib/akeneo/address';
import { activatingPimOf, allowedPimsOf } from '../../../lib/akeneo/app/activation';
import { isRecord } from '../../../lib/collections';
import { InputError } from '../../../lib/errors';
import { shorten } from '../../../lib/text';
import { textOf } from '../../shared/transport';
import { showPage } from './page';
import type { Page } from './page';
import type { WebhookSource } from './source';

const CREDENTIAL = 'akeneoAppOAuth2Api';
const SHOWN_URL_MAX_LENGTH = 200;

async function pimOfCredential(context: IWebhookFunctions): Promise<string | undefined> {
	if (!context.getNode().credentials?.[CREDENTIAL]) return undefined;
	return pimUrlOf(textOf(await context.getCredentials(CREDENTIAL), 'pimUrl'));
}

/** Only n8n's own Connect button can issue the `state` that its callback accepts, so we lead there. */
async function pageFor(context: IWebhookFunctions, pimUrl: string | undefined): Promise<Page> {
	if (!pimUrl) {
		return {
			status: 400,
			title: 'No PIM was named',
			text: 'This address needs one pim_url. In Akeneo, open Connect > App Store and press Connect on the app.',
		};
	}
	const title = 'Connect Akeneo to n8n';
	const credentials = `${context.getInstanceBaseUrl().replace(/\/$/, '')}/home/credentials`;
	if (pimUrl === (await pimOfCredential(context))) {
		const id = context.getNode().credentials?.[CREDENTIAL].id ?? '';
		return {
			status: 200,
			title,
			text: `To connect ${pimUrl}, open its credential in n8n, press Connect, and confirm in Akeneo.`,
			link: { label: 'Continue in n8n', url: `${credentials}/${encodeURIComponent(id)}` },
		};
	}
	if (allowedPimsOf(String(context.getNodeParameter('allowedPimUrls', ''))).includes(pimUrl)) {
		return {
			status: 200,
			title,
			text: `In n8n, create or open an Akeneo App credential with the PIM URL ${pimUrl}, press Connect, and confirm in Akeneo.`,
			link: { label: 'Continue in n8n', url: credentials },
		};
	}
	return {
		status: 403,
		title: 'This PIM is not allowed',
		text: `If ${shorten(pimUrl, SHOWN_URL_MAX_LENGTH)} is yours, add it to 'Allowed PIM URLs' in the Akeneo Webhook Trigger in n8n.`,
	};
}

function pageForSetting(error: unknown): Page {
	if (!(error instanceof InputError)) throw error;
	return {
		status: 500,
		title: 'The trigger in n8n needs a correction',
		text: `${error.message}. ${error.remedy}`,
	};
}

export const appActivation: WebhookSource = {
	name: 'App Activation',
	value: 'appActivation',
	description: 'Someone presses Connect on your app in Akeneo',
	method: 'GET',
	fields: [
		{
			displayName:
				"Give Akeneo this trigger's production URL as the app's Activate URL. The PIM of the chosen credential is always allowed.",
			name: 'activationNotice',
			type: 'notice',
			default: '',
		},
		{
			displayName: 'Allowed PIM URLs',
			name: 'allowedPimUrls',
			type: 'string',
			typeOptions: { rows: 3 },
			noDataExpression: true,
			default: '',
			placeholder: 'e.g. https://pim.example.com',
			description: 'Other PIMs that may activate the app, one on each line',
		},
	],
	async receive(context) {
		const query = context.getQueryData();
		const pimUrl = activatingPimOf(isRecord(query) ? query.pim_url : undefined);
		const page = await pageFor(context, pimUrl).catch(pageForSetting);
		showPage(context, page);
		return {
			noWebhookResponse: true,
			...(page.link && { workflowData: [[{ json: { pimUrl, connectUrl: page.link.url } }]] }),
		};
	},
};
