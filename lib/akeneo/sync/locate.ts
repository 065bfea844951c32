import { groupBy } from '../../collections';
import { InputError } from '../../errors';
import { fold } from './codes';
import type { Finder } from './finder';
import { parseId, skuOf } from './ids';
import type { Reference } from './ids';

function referenceTo(id: string): Reference & { id: string } {
	const reference = parseId(id);
	if (reference) return { ...reference, id };
	throw new InputError(
		`"${id}" is not the id of an Akeneo product or product model`,
		'Clear the marker attribute of the product that holds it in the store.',
	);
}

/** What is missing here may be deleted from a shop, so any doubt is thrown. */
export async function locate(finder: Finder, ids: string[]): Promise<Map<string, string>> {
	const skus = new Map<string, string>();
	const groups = groupBy(ids.map(referenceTo), ({ collection }) => collection);
	for (const [collection, references] of groups) {
		const names = references.map(({ name }) => name);
		const found = await finder.find(collection, names, 'none');
		for (const { id, name } of references) {
			const record = found.get(fold(name));
			// A product that has lost its identifier still exists, and then goes by its id.
			if (record) skus.set(id, skuOf(record) || id);
		}
	}
	return skus;
}
