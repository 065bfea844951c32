import { shortHash } from '../text';

/**
 * Ties the PIM's id to one SKU. A copy made in the store's admin takes the marker along, but has
 * another SKU, and so never counts as ours. Stored in shops: it must never change.
 */
export function sealOf(id: string, skuKey: string): string {
	return shortHash(`${id}\n${skuKey}`, 12);
}
