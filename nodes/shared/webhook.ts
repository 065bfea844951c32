import type { IncomingHttpHeaders } from 'node:http';
import type { IDataObject, IWebhookFunctions, IWebhookResponseData } from 'n8n-workflow';
import { NESTING_MAX, isNestedTooDeep } from '../../lib/http/nesting';
import { parseJson } from '../../lib/http/wire';
import { firstDeliveries } from '../../lib/webhooks/deliveries';

export const WEBHOOK_MAX_BYTES = 8 * 2 ** 20;

export interface SignedWebhook<Event> {
	/** Why the call is not genuine, or undefined when it is. Nothing has been parsed yet. */
	verify(rawBody: Buffer, headers: IncomingHttpHeaders): string | undefined;
	/**
	 * The events in a genuine body, or text that says why it is refused, such as its age.
	 * The document is undefined for an empty body.
	 */
	eventsOf(document: unknown): Event[] | string;
	/** The same for a redelivery. It must come from the signed body, not from a header. */
	idOf(event: Event): string;
	/** Runs after the sender has its answer, so it must not throw. By default each event is an item. */
	present?(events: Event[]): object[] | Promise<object[]>;
}

/** The whole `webhook` of a trigger whose calls are signed. Only a genuine, new event starts the workflow. */
export async function receiveSigned<Event extends object>(
	context: IWebhookFunctions,
	webhook: SignedWebhook<Event>,
): Promise<IWebhookResponseData> {
	const answer = (status: number, message: string): IWebhookResponseData => {
		context
			.getResponseObject()
			.writeHead(status, { 'content-type': 'application/json' })
			.end(JSON.stringify({ message }));
		return { noWebhookResponse: true };
	};
	const request = context.getRequestObject();
	// n8n leaves it out for an empty body.
	const rawBody = request.rawBody ?? Buffer.alloc(0);
	if (rawBody.length > WEBHOOK_MAX_BYTES)
		return answer(413, `The body is larger than ${WEBHOOK_MAX_BYTES / 2 ** 20} MB`);
	const fault = webhook.verify(rawBody, request.headers);
	if (fault !== undefined) return answer(401, fault);

	if (isNestedTooDeep(rawBody))
		return answer(400, `The body is nested deeper than ${NESTING_MAX} levels`);
	const document = parseJson(rawBody);
	if (document === undefined && rawBody.length > 0) return answer(400, 'The body is not JSON');
	const events = webhook.eventsOf(document);
	if (typeof events === 'string') return answer(401, events);

	const data = context.getWorkflowStaticData('node');
	// A test listens beside the published workflow, and both get the same events.
	const trigger = JSON.stringify([
		context.getWorkflow().id,
		context.getNode().id,
		context.getMode(),
	]);
	const { fresh, log } = firstDeliveries(
		trigger,
		context.getMode() === 'manual' ? undefined : data.deliveries,
		events,
		webhook.idOf,
	);
	// Akeneo's Events API waits half a second, and never tries again.
	const acknowledged = answer(200, 'Received');
	if (fresh.length === 0) return acknowledged;
	data.deliveries = log;
	const items = (await webhook.present?.(fresh)) ?? fresh;
	return { ...acknowledged, workflowData: [items.map((json) => ({ json: json as IDataObject }))] };
}
