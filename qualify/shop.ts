import { sendWithFetch } from '../lib/http/wire';
import { MagentoClient } from '../lib/magento/client';
import type { MagentoIntegration } from '../lib/magento/client';
import { OroClient } from '../lib/oro/client';
import { withClientCredentials } from '../lib/oro/client-credentials';
import type { OroApplication } from '../lib/oro/client-credentials';
import { ProductSender } from '../lib/oro/product/sender';
import type { StoreName } from './options';
import {
	differencesInMagento,
	differencesInOro,
	listMagento,
	listOro,
	readMagento,
	readOro,
} from './sync/check';
import type { Get, Share, Shelf, Tables, Verdict } from './sync/check';

/** A store as the checks see it, past n8n and the sync. The package's clients only sign and send. */
export interface Shop {
	get: Get;
	skus(prefix: string): Promise<string[]>;
	read(prefix: string): Promise<Shelf>;
	differences(catalog: Tables, share: Share): Promise<Verdict>;
	/** Deletes the products whose SKU starts with the prefix, and gives their number. */
	clear(prefix: string): Promise<number>;
	/** Waits for the queued work that earlier writes have left, and that would delay the next. */
	settle?(): Promise<void>;
}

const TIMEOUT_MS = 300_000;
const QUEUE_WAIT_MS = 900_000;

function split(target: string): { path: string; query: Record<string, string> } {
	const [path, query] = target.split('?');
	return { path, query: Object.fromEntries(new URLSearchParams(query)) };
}

async function clear<Product>(
	prefix: string,
	list: (prefix: string) => Promise<Product[]>,
	remove: (product: Product) => Promise<unknown>,
): Promise<number> {
	if (!prefix) throw new Error('Without a prefix, every product would be deleted.');
	// The newest first, since a configurable is younger than its variants.
	const products = (await list(prefix)).reverse();
	const errors: unknown[] = [];
	for (const product of products) await remove(product).catch((error) => errors.push(error));
	const left = await list(prefix);
	for (const product of left) await remove(product);
	if (left.length > 0 && (await list(prefix)).length > 0)
		throw (
			errors[0] ?? new Error(`Products whose SKU starts with ${prefix} are still in the store.`)
		);
	return products.length;
}

function magento(credential: MagentoIntegration): Shop {
	const { storeUrl, consumerKey, consumerSecret, accessToken, accessTokenSecret } = credential;
	const keys = { storeUrl, consumerKey, consumerSecret, accessToken, accessTokenSecret };
	const client = new MagentoClient(keys, { send: sendWithFetch, timeoutMs: TIMEOUT_MS });
	const get: Get = (target) => {
		const [, storeView, ...rest] = target.split('/');
		return client.json({ storeView, ...split(`/${rest.join('/')}`) });
	};
	const list = (prefix: string) => listMagento(get, prefix);
	return {
		get,
		skus: async (prefix) => (await list(prefix)).map(({ sku }) => sku),
		read: async (prefix) => (await readMagento(get, prefix)).shelf,
		differences: (catalog, share) => differencesInMagento(catalog, get, share),
		clear: (prefix) =>
			clear(prefix, list, ({ sku }) =>
				client.request({ method: 'DELETE', path: `/V1/products/${encodeURIComponent(sku)}` }),
			),
	};
}

function oro(credential: OroApplication): Shop {
	const send = withClientCredentials(sendWithFetch, credential);
	const client = new OroClient(credential, { send, timeoutMs: TIMEOUT_MS });
	const get: Get = (target) => client.json(split(target));
	const list = (prefix: string) => listOro(get, prefix);
	let queueRuns = true;
	return {
		get,
		async settle() {
			// The empty test batch ends after all that was queued before it with the same priority.
			queueRuns &&= await new ProductSender(client, { queueWaitMs: QUEUE_WAIT_MS }).usesQueue();
		},
		skus: async (prefix) => (await list(prefix)).map(({ sku }) => sku),
		read: async (prefix) => (await readOro(get, prefix)).shelf,
		differences: (catalog, share) => differencesInOro(catalog, get, share),
		clear: (prefix) =>
			clear(prefix, list, ({ id }) =>
				client.request({ method: 'DELETE', path: `/products/${id}` }),
			),
	};
}

export const openShop = (store: StoreName, credential: object): Shop =>
	store === 'magento'
		? magento(credential as MagentoIntegration)
		: oro(credential as OroApplication);
