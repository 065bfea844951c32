import { ApiError, ConnectorError, failsAlone, isApiError } from '../../errors';
import { isDoubtful } from '../../sync/plan';
import type { OroPlan } from './plan';

/** A product cannot do without these, so their refusal is its failure. */
const ESSENTIAL = new Set(['sku', 'status', 'productType', 'variantFields']);

const REFUSED_ATTRIBUTE = /\(at \/data(?:\/\d+)?\/attributes\/(\w+)\)/g;

function withRemedy(error: ConnectorError, sku: string): ConnectorError {
	if (!(error instanceof ApiError)) return error;
	if (!/(sku regex|length) constraint[^;]*\/sku\)/.test(error.facts.vendorMessage ?? ''))
		return error;
	return error.with({
		message: `Oro does not accept the SKU "${sku}": ${error.facts.vendorMessage}`,
		remedy:
			'Rename it in the PIM. Oro takes 3 to 255 Latin letters, digits, - and _, unless a developer changes its parameter oro_product.sku.regex_pattern.',
	});
}

/** Gives each plan its write's failure. One that concerns more than a product is thrown. */
export function settle(plans: OroPlan[], failures: Array<ConnectorError | undefined>): void {
	const doubt = failures.find(isDoubtful);
	for (const [index, failure] of failures.entries()) {
		if (!failure) continue;
		const plan = plans[index];
		if (failsAlone(failure)) plan.failure ??= withRemedy(failure, plan.listing.sku);
		// What was held back after a doubtful write is planned again along with it.
		else if (doubt && isApiError(failure, 'unavailable')) plan.failure = doubt;
		else throw failure;
	}
}

/** Runs one product's write. */
export async function attempt(plan: OroPlan, write: () => Promise<unknown>): Promise<void> {
	try {
		await write();
	} catch (error) {
		if (!(error instanceof ConnectorError)) throw error;
		settle([plan], [error]);
	}
}

/**
 * Takes the values that Oro refused out of a plan, and says whether to send it again. Some limits,
 * such as an attribute's decimal places, cannot be read through the API.
 */
export function dropRefusedValues({ draft }: OroPlan, failure?: ConnectorError): boolean {
	if (!isApiError(failure, 'rejected')) return false;
	const text = failure.facts.vendorMessage ?? '';
	const fields = new Set([...text.matchAll(REFUSED_ATTRIBUTE)].map(([, name]) => name));
	if ([...fields].some((field) => ESSENTIAL.has(field))) return false;
	if (/(wysiwyg|twig content) constraint/.test(text)) fields.add('description');
	const dropped = [...fields].filter((field) => draft.forget(field));
	for (const field of dropped)
		draft.warn(`"${field}" was left out. ${failure.message}`, failure.remedy);
	return dropped.length > 0;
}
