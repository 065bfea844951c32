// What the back office's forms take as a field name or a family's code (validation.yml).

/** Some of the words that the database reserves. */
const KEYWORDS = ['default', 'end', 'group', 'order', 'table', 'user', 'window'];

/** Some of the product's own fields and getters. Oro compares names without case and underscores. */
const TAKEN =
	/^(brand|category|createdat|featured|images|newarrival|owner|status|storage|type|updatedat)$/;

export const isCode = (code: string): boolean =>
	/^[a-z]\w*$/i.test(code) && !['id', ...KEYWORDS].includes(code.toLowerCase());

export const isFieldName = (name: string): boolean =>
	isCode(name) && /^.{2,55}$/.test(name) && !TAKEN.test(name.toLowerCase().replaceAll('_', ''));
