import { inParallel } from '../../collections';
import { ApiError, ConnectorError, isApiError } from '../../errors';
import { START_TIMEOUT_MS, runBatch, submitBatch, waitForBatch } from '../batch';
import type { OroClient } from '../client';
import type { WriteDocument } from '../document';

/** Below this, the queue's delay outweighs what a batch saves. */
const BATCH_MIN_SIZE = 10;
const PARALLEL_WRITES = 4;

/** Oro's errors that do not say what to do, by the title of their constraint. */
const REMEDIES: Array<[RegExp, string]> = [
	[
		/unique entity constraint.*\/sku|conflict constraint/,
		'A product has this SKU already, perhaps in another letter case, which Oro neither finds nor allows twice. Write the SKU as Oro shows it.',
	],
	[
		/(wysiwyg|twig content) constraint/,
		'Oro checks a description as HTML. Close every tag, remove unknown ones, write a bare < as &lt;, and avoid {% and {{.',
	],
	[
		/variant.* constraint/,
		"Each variant needs its parent's family and its own combination of the variant attributes. To swap or clear those values, first take the variant out of its parent's 'variants'.",
	],
	[/precision \(\d+\) and scale/, 'Round the number to the decimal places that the attribute has.'],
];

export interface ProductWrite {
	document: WriteDocument;
	isNew: boolean;
}

export const QUEUE_WAIT_MS = 15_000;

export interface SendSettings {
	/** How long Oro's queue may take to show that it runs. With 0 no batch is used. */
	queueWaitMs: number;
}

function withRemedy(error: ConnectorError): ConnectorError {
	if (!(error instanceof ApiError)) return error;
	const [, remedy] = REMEDIES.find(([cause]) => cause.test(error.facts.vendorMessage ?? '')) ?? [];
	return remedy ? error.with({ remedy }) : error;
}

export const notSent = (error: ConnectorError): ConnectorError =>
	error instanceof ApiError
		? error.with({ message: `Not sent. ${error.message}`, mayHaveApplied: false })
		: error;

/** Sends products' documents: many as a batch where Oro's queue runs, and otherwise singly. */
export class ProductSender {
	private queueRuns?: Promise<boolean>;

	constructor(
		private readonly client: OroClient,
		private readonly settings: SendSettings,
	) {}

	/** No product may occur twice. Gives each write's failure, or undefined where it was saved. */
	async send(writes: ProductWrite[]): Promise<Array<ConnectorError | undefined>> {
		const batched = writes.length >= BATCH_MIN_SIZE && (await this.usesQueue());
		const failures = await (batched ? this.sendBatch(writes) : this.sendSingly(writes));
		return failures.map((failure) => failure && withRemedy(failure));
	}

	/** Found out once, on first need. */
	async usesQueue(): Promise<boolean> {
		return (this.queueRuns ??= this.probe());
	}

	/**
	 * A batch cannot be taken back, and with no consumer it waits for days and then overwrites newer
	 * data. So the first one changes nothing: it updates the ID 0, which no product has.
	 */
	private async probe(): Promise<boolean> {
		const timeoutMs = this.settings.queueWaitMs;
		if (timeoutMs <= 0) return false;
		const data = [{ type: 'products', id: '0', meta: { update: true } }];
		try {
			const submitted = await submitBatch(this.client, 'products', { data });
			const wait = { timeoutMs, startTimeoutMs: timeoutMs };
			const { status } = await waitForBatch(this.client, submitted, wait);
			return status === 'success';
		} catch (error) {
			// Single writes may still be allowed, and report a wider fault themselves.
			if (error instanceof ApiError) return false;
			throw error;
		}
	}

	private async sendBatch(writes: ProductWrite[]): Promise<Array<ConnectorError | undefined>> {
		const items = writes.map(({ document, isNew }) =>
			isNew ? document : { ...document, data: { ...document.data, meta: { update: true } } },
		);
		const startTimeoutMs = Math.max(this.settings.queueWaitMs, START_TIMEOUT_MS);
		try {
			return (await runBatch(this.client, 'products', items, { startTimeoutMs })).failures;
		} catch (error) {
			if (!(error instanceof ApiError)) throw error;
			this.queueRuns = Promise.resolve(false);
			// A web server may refuse the request for its size alone.
			const refusedWhole = isApiError(error, 'rejected') && !error.facts.mayHaveApplied;
			return refusedWhole ? this.sendSingly(writes) : writes.map(() => error);
		}
	}

	private async sendSingly(writes: ProductWrite[]): Promise<Array<ConnectorError | undefined>> {
		const failures: Array<ConnectorError | undefined> = writes.map(() => undefined);
		let outage: ConnectorError | undefined;
		await inParallel(writes.entries(), PARALLEL_WRITES, async ([index, { document, isNew }]) => {
			if (outage) return void (failures[index] = notSent(outage));
			try {
				await this.client.request({
					method: isNew ? 'POST' : 'PATCH',
					path: isNew ? '/products' : `/products/${document.data.id}`,
					query: { 'fields[products]': 'sku' },
					body: document,
				});
			} catch (error) {
				if (!(error instanceof ConnectorError)) throw error;
				failures[index] = error;
				// A user may be allowed to change some products and not others.
				if (isApiError(error, 'authentication', 'unavailable', 'unexpectedReply')) outage = error;
			}
		});
		return failures;
	}
}
