import type { Media, Product } from '../../catalog/model';
import { isApiError } from '../../errors';
import type { MediaFile, Source, SourceCatalog } from '../../sync/ports';
import { PAGE_SIZE } from '../client';
import type { AkeneoClient } from '../client';
import { mediaPath } from '../products/media';
import { Finder } from './finder';
import { Hierarchy } from './hierarchy';
import { locate } from './locate';
import { ProductBuilder } from './products';
import type { Unit } from './products';
import { ScopeReader } from './reader';
import type { AkeneoSelection } from './selection';
import { readStructure } from './structure';
import { ValueReader } from './values';

export type { AkeneoSelection };

export const MEDIA_MAX_BYTES = 32 * 2 ** 20;

/** Pages of about 100 store products. A root model is never split. */
async function* inPages(
	groups: AsyncIterable<Unit[]>,
	builder: ProductBuilder,
): AsyncGenerator<Product[]> {
	let page: Unit[] = [];
	let size = 0;
	for await (const units of groups) {
		for (const unit of units) {
			page.push(unit);
			size += 1 + (unit.variants?.length ?? 0);
			if (size < PAGE_SIZE) continue;
			yield await builder.build(page);
			[page, size] = [[], 0];
		}
	}
	if (page.length > 0) yield await builder.build(page);
}

/** One channel of an Akeneo PIM. */
export class AkeneoSource implements Source {
	constructor(
		private readonly client: AkeneoClient,
		private readonly selection: AkeneoSelection = {},
	) {}

	async open(): Promise<SourceCatalog> {
		const { client, selection } = this;
		const openedAt = new Date(await this.client.now('/channels'));
		const pim = await readStructure(client, selection);
		const finder = new Finder(client, pim);
		const values = new ValueReader(pim, selection.convertUnits ?? false);
		return {
			structure: pim.structure,
			openedAt,
			pages(scope) {
				const hierarchy = new Hierarchy(finder);
				const groups = new ScopeReader(client, pim, finder, hierarchy).read(scope);
				return inPages(groups, new ProductBuilder(pim, values, hierarchy));
			},
			download: async (media) => this.download(media),
			locate: async (ids) => locate(finder, ids),
		};
	}

	private async download({ key, fileName }: Media): Promise<MediaFile> {
		try {
			const { body, headers } = await this.client.request({
				path: `${mediaPath(key)}/download`,
				headers: { accept: '*/*' },
				maxBytes: MEDIA_MAX_BYTES,
			});
			const mimeType = headers['content-type']?.split(';')[0].trim().toLowerCase();
			// A maintenance page with status 200 must not pass for an image in an unknown format.
			if (mimeType === 'text/html')
				throw this.client.http.unexpected(`it sent a web page for the image "${fileName}"`);
			return { content: body, mimeType: mimeType || 'application/octet-stream' };
		} catch (error) {
			// Only the size limit refuses without a status.
			if (!isApiError(error, 'rejected') || error.facts.httpStatus) throw error;
			throw error.with({
				message: `The file "${fileName}" is larger than the limit of ${MEDIA_MAX_BYTES / 2 ** 20} MB`,
				remedy: 'Replace it in Akeneo with a smaller one.',
			});
		}
	}
}
