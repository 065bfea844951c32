import { InputError } from '../../errors';
import type { Plan } from '../../sync/plan';
import type { Draft } from './draft';
import type { ImageStep } from './gallery';
import type { ParentLink } from './parents';
import type { Pricing } from './prices';

/** Its `changes` and `warnings` are its draft's. */
export interface OroPlan extends Plan {
	draft: Draft;
	/** In Oro. A new product has it once it is written. */
	productId?: string;
	/** Whether it is to be enabled. */
	enabled: boolean;
	pricing?: Pricing;
	images: ImageStep[];
	/** To be removed before the product is written. Its own parent then links it again. */
	unlink: ParentLink[];
	/** Set for a configurable. */
	variants?: OroPlan[];
}

export const statusOf = (enabled: boolean): string => (enabled ? 'enabled' : 'disabled');

/** A variant that fails is left out of a new list, but never unlinked for it. */
export function linkable({ draft, variants = [] }: OroPlan): OroPlan[] {
	const linked = new Set(draft.held?.variants.map(({ productId }) => productId));
	return variants.filter(({ failure, productId }) => !failure || linked.has(productId ?? ''));
}

export function isOnSale({ failure, draft, enabled }: OroPlan): boolean {
	return failure ? draft.heldValue('status') === 'enabled' : enabled;
}

export const noVariantLeft = (): InputError =>
	new InputError(
		'The configurable product was not created, since all its variants failed',
		'See the failures of its variants.',
	);
