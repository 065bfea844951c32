import { chunks, groupBy } from '../../collections';
import { PAGE_SIZE } from '../client';
import type { OroClient } from '../client';
import { linkedId } from '../document';
import { readAll, textIn } from '../structure-lists';
import { markedId } from './marker';

/** A variant's link, seen from the variant. */
export interface ParentLink {
	id: string;
	productId: string;
	parentId: string;
	parentSku: string;
	axes: string[];
	/** The parent carries our marker. */
	isMarked: boolean;
}

/** By the variant's ID. A product does not show its parents (seen on Oro 6.1.11). */
export async function readParentLinks(
	client: OroClient,
	productIds: string[],
	marker?: string,
): Promise<Map<string, ParentLink[]>> {
	const groups: ParentLink[][] = [];
	for (const ids of chunks(productIds, PAGE_SIZE)) {
		const query = {
			'filter[product]': ids.join(','),
			include: 'parentProduct',
			'fields[products]': ['sku', 'variantFields', ...(marker ? [marker] : [])].join(','),
			'page[size]': 2 * PAGE_SIZE,
			sort: 'id',
		};
		groups.push(
			await readAll(client, 'productvariantlinks', query, (link, included) => {
				const parent = included.one(link, 'parentProduct');
				return {
					id: link.id,
					productId: linkedId(link, 'product') ?? '',
					parentId: linkedId(link, 'parentProduct') ?? '',
					parentSku: textIn(parent, 'sku'),
					axes: [parent?.attributes?.variantFields ?? []].flat().map(String),
					isMarked: parent !== undefined && markedId(parent, marker) !== undefined,
				};
			}),
		);
	}
	return groupBy(groups.flat(), ({ productId }) => productId);
}
