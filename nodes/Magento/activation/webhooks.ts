import type { IWebhookFunctions, IWebhookResponseData } from 'n8n-workflow';
import { isRecord } from '../../../lib/collections';
import { ConnectorError } from '../../../lib/errors';
import { isOnStore, storeUrlOf } from '../../../lib/magento/address';
import { callbackOf, completeHandshake } from '../../../lib/magento/oauth/handshake';
import { plainRequest, transportOf } from '../../shared/transport';
import { magentoIntegrationOf } from '../transport';
import { CREDENTIAL_TYPE, saveKeys } from './save-keys';

const NOT_CONNECTED =
	"n8n has no tokens for this integration. Check that its Callback URL is the trigger's production URL and that the store can reach it, then choose Reauthorize. n8n's log names any fault.";

/**
 * Magento ignores the callback's reply, so the identity link's window is the only place to show a
 * fault. One is kept for each trigger, in memory, since it is needed within seconds.
 */
const lastFaults = new Map<string, { consumerKey: unknown; text: string }>();

/** Magento waits 5 seconds for the reply, and then tells the admin that the activation failed. */
const ANSWER_WITHIN_MS = 2_000;

/** The callbacks that were answered before their end, by trigger, for the identity link to wait for. */
const unfinished = new Map<string, Promise<unknown>>();

const triggerOf = (context: IWebhookFunctions): string =>
	`${context.getWorkflow().id} ${context.getNode().id}`;

/** As plain text, since it can quote the store. No execution starts. */
function answer(
	context: IWebhookFunctions,
	status: number,
	text: string,
	headers: Record<string, string> = {},
): IWebhookResponseData {
	const response = context.getResponseObject();
	if (response.headersSent) return { noWebhookResponse: true };
	response
		.writeHead(status, {
			'content-type': 'text/plain; charset=utf-8',
			'x-content-type-options': 'nosniff',
			'cache-control': 'no-store',
			...headers,
		})
		.end(text);
	return { noWebhookResponse: true };
}

async function exchangeTokens(context: IWebhookFunctions): Promise<IWebhookResponseData> {
	const integration = magentoIntegrationOf(await context.getCredentials(CREDENTIAL_TYPE));
	const form = context.getBodyData();
	const { send } = transportOf(context, CREDENTIAL_TYPE, plainRequest(context));
	try {
		await saveKeys(context, await completeHandshake(callbackOf(form), integration, { send }));
	} catch (error) {
		// eslint-disable-next-line @n8n/community-nodes/require-node-api-error -- not a fault of the caller's
		if (!(error instanceof ConnectorError)) throw error;
		const text = `The Magento activation failed. ${error.message.replace(/\.$/, '')}. ${error.remedy}`;
		lastFaults.set(triggerOf(context), { consumerKey: form?.oauth_consumer_key, text });
		context.logger.warn(text, { workflowId: context.getWorkflow().id });
		return answer(context, 400, text);
	}
	lastFaults.delete(triggerOf(context));
	const event = {
		event: integration.accessToken ? 'reauthorized' : 'activated',
		storeUrl: storeUrlOf(integration.storeUrl),
	};
	return { workflowData: [[{ json: event }]] };
}

export async function receiveCallback(context: IWebhookFunctions): Promise<IWebhookResponseData> {
	const trigger = triggerOf(context);
	const exchange = exchangeTokens(context);
	let early: IWebhookResponseData | undefined;
	const timer = setTimeout(() => {
		unfinished.set(trigger, exchange);
		early = answer(context, 202, 'The activation is under way.');
	}, ANSWER_WITHIN_MS);
	try {
		return { ...(await exchange), ...early };
	} finally {
		clearTimeout(timer);
		if (unfinished.get(trigger) === exchange) unfinished.delete(trigger);
	}
}

export async function answerIdentityLink(
	context: IWebhookFunctions,
): Promise<IWebhookResponseData> {
	await Promise.allSettled([unfinished.get(triggerOf(context))]);
	const integration = magentoIntegrationOf(await context.getCredentials(CREDENTIAL_TYPE));
	const query: unknown = context.getQueryData();
	const { oauth_consumer_key: consumerKey, success_call_back: next } = isRecord(query) ? query : {};

	const fault = lastFaults.get(triggerOf(context));
	if (fault && consumerKey && fault.consumerKey === consumerKey)
		return answer(context, 400, fault.text);
	if (!integration.accessToken || consumerKey !== integration.consumerKey)
		return answer(context, 400, NOT_CONNECTED);

	const done = 'Magento is connected to n8n. You can close this window.';
	// That page only closes the window, so an admin on a domain of its own loses nothing.
	return typeof next === 'string' && isOnStore(next, storeUrlOf(integration.storeUrl))
		? answer(context, 302, done, { location: new URL(next).href })
		: answer(context, 200, done);
}
