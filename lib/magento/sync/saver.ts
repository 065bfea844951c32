import { ApiError } from '../../errors';
import type { MagentoClient } from '../client';
import { saveProduct } from '../products';
import type { Product } from '../products';

/**
 * Saves products side by side. Such saves can deadlock, and Magento then answers 400 with the
 * words of whichever step failed, such as "The linked products data is invalid" (seen on 2.4.4).
 * So a refusal counts only when it is repeated with no other save under way.
 */
export class Saver {
	private readonly sideBySide = new Set<Promise<Product>>();
	/** Settles when the last save that waits to run alone has ended. */
	private lastAlone?: Promise<unknown>;

	constructor(private readonly client: MagentoClient) {}

	async save(product: Parameters<typeof saveProduct>[1], storeView?: string): Promise<Product> {
		const send = async (): Promise<Product> => saveProduct(this.client, product, storeView);
		try {
			return await this.withOthers(send);
		} catch (error) {
			if (!(error instanceof ApiError) || error.facts.httpStatus !== 400) throw error;
			return this.alone(send);
		}
	}

	private async withOthers(send: () => Promise<Product>): Promise<Product> {
		while (this.lastAlone) await this.lastAlone;
		const saving = send();
		this.sideBySide.add(saving);
		return saving.finally(() => this.sideBySide.delete(saving));
	}

	private async alone(send: () => Promise<Product>): Promise<Product> {
		const saving = Promise.allSettled([this.lastAlone, ...this.sideBySide]).then(send);
		const ended = Promise.allSettled([saving]).then(() => {
			if (this.lastAlone === ended) this.lastAlone = undefined;
		});
		this.lastAlone = ended;
		return saving;
	}
}
