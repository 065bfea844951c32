/** Where the vendors' API descriptions differ from their servers, each with how that is known. */
export const KNOWN_SPEC_ERRORS: Record<'akeneo' | 'magento', Array<[RegExp, string]>> = {
	akeneo: [],
	magento: [],
};
