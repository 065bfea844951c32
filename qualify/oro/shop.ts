import assert from 'node:assert/strict';

import { sendWithFetch } from '../../lib/http/wire';
import { OroClient } from '../../lib/oro/client';
import { withClientCredentials } from '../../lib/oro/client-credentials';
import type { OroApplication } from '../../lib/oro/client-credentials';
import { Included, flatten } from '../../lib/oro/document';
import type { Flat } from '../../lib/oro/document';
import { recordPath } from '../../lib/oro/bulk';
import type { Query } from '../../lib/http/query';
import type { Context } from '../check';
import { tryNode } from '../workflow';
import type { InputItem, NodeCall, NodeOutput } from '../workflow';

export const CREDENTIAL = 'oroCommerceOAuth2Api';

/** Each write leaves work in Oro's queue, behind which a later batch or webhook call waits. */
export const QUEUE_WAIT_SECONDS = 600;

/** Thrown by a check that this store cannot take. */
export class Unsupported extends Error {}

/** Runs the operation that the check is named after, and gives its items. */
export type Run = (parameters?: object, input?: InputItem[]) => Promise<Flat[]>;

/** By `resource.operation`, which a space and a remark may follow. They run in this order. */
export type Checks = Record<string, (run: Run, shop: Shop) => Promise<string | void>>;

export const byId = (value: unknown): object => ({ __rl: true, mode: 'id', value });
export const where = (field: string, value: unknown): object => ({
	filters: { conditions: [{ field, operator: 'eq', value }] },
});
export const rows = (...list: object[]): InputItem[] => list.map((json) => ({ json }));
export const valuesOf = (list: Flat[], field: string): unknown[] =>
	list.map((record) => record[field]).sort();

/** As many records as expected, each with at least the expected fields. */
export function assertRecords(actual: object[], expected: object[]): void {
	assert.equal(
		actual.length,
		expected.length,
		`Found ${actual.length} records, not ${expected.length}.`,
	);
	actual.forEach((record, at) => assert.partialDeepStrictEqual(record, expected[at]));
}

/** The store under test, read without n8n, and the names of this run's records. */
export class Shop {
	readonly tag: string;
	readonly client: OroClient;
	/** The product that most checks work on. */
	readonly sku: string;
	/** Enough products for a write to take Oro's message queue. */
	readonly bulkSkus: string[];
	readonly email: string;

	constructor(readonly context: Context) {
		const application = context.credentials[CREDENTIAL] as OroApplication & { grantType: string };
		if (application.grantType !== 'clientCredentials' || application.side === 'storefront')
			throw new Error('These checks need client credentials for the back office.');
		const send = withClientCredentials(sendWithFetch, application);
		this.client = new OroClient(application, { send });
		this.tag = context.tag;
		this.sku = `${this.tag}-main`;
		this.bulkSkus = Array.from({ length: 12 }, (_, at) => `${this.tag}-${10 + at}`);
		this.email = `${this.tag}@example.com`;
	}

	call(type: string, parameters: object, input?: InputItem[]): NodeCall {
		return { type, parameters, input, credentials: [CREDENTIAL] };
	}

	/** Runs `resource.operation` in n8n. Throws the node's error. */
	async act(name: string, parameters: object = {}, input?: InputItem[]): Promise<NodeOutput> {
		const [resource, operation] = name.split('.');
		// n8n drops the options that an operation does not have.
		const options = { queueWait: QUEUE_WAIT_SECONDS, queueTimeout: QUEUE_WAIT_SECONDS };
		const call = this.call('oroCommerce', { resource, operation, options, ...parameters }, input);
		const output = await tryNode(this.context, call);
		if (output.error) throw new Error(output.error);
		return output;
	}

	/** What the store holds, with included records nested. */
	async held(type: string, filter: Query = {}, include: string[] = []): Promise<Flat[]> {
		const query = Object.entries(filter).map(([field, value]) => [`filter[${field}]`, value]);
		const records: Flat[] = [];
		for await (const page of this.client.pages(`/${type}`, {
			...Object.fromEntries(query),
			include: include.join(',') || undefined,
		})) {
			const included = new Included(page.included);
			records.push(...page.data.map((record) => flatten(record, included, include)));
		}
		return records;
	}

	async first(type: string, filter: Query = {}, include: string[] = []): Promise<Flat> {
		const [record] = await this.held(type, filter, include);
		assert.ok(record, `The store holds no ${type} for ${JSON.stringify(filter)}.`);
		return record;
	}

	product = (...include: string[]): Promise<Flat> =>
		this.first('products', { sku: this.sku }, include);
	customer = (): Promise<Flat> => this.first('customers', { name: this.tag });
	order = (...include: string[]): Promise<Flat> =>
		this.first('orders', { poNumber: this.tag }, include);

	/** Oro cannot filter price lists by name. */
	async priceLists(): Promise<Flat[]> {
		return (await this.held('pricelists')).filter(({ name }) => String(name).startsWith(this.tag));
	}

	/** One that the store has enabled. */
	async currency(): Promise<string> {
		return ((await this.first('pricelists')).priceListCurrencies as string[])[0];
	}

	/** For a change that a trigger is to notice. */
	async edit(type: string, { id }: Flat, attributes: object): Promise<void> {
		const body = { data: { type, id, attributes } };
		await this.client.request({ method: 'PATCH', path: recordPath(type, String(id)), body });
	}

	async remove(type: string, records: Flat[]): Promise<void> {
		for (const { id } of records)
			await this.client.request({ method: 'DELETE', path: recordPath(type, String(id)) });
	}
}
