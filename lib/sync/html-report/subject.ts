import { shorten } from '../../text';
import { STRUCTURE_KINDS } from '../report';
import type { Subject } from '../report';

const NAME_MAX_LENGTH = 100;

/** A SKU, or such as "attribute color, option red". Empty for the run itself. */
export function nameOf(subject: Subject): string {
	const parts = STRUCTURE_KINDS.filter((kind) => subject[kind] !== undefined).map(
		(kind) => `${kind} ${subject[kind]}`,
	);
	return shorten(subject.sku ?? parts.join(', '), NAME_MAX_LENGTH);
}
