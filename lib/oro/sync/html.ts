import sanitizeHtml from 'sanitize-html';

const KEPT =
	`a abbr address b blockquote br caption cite code col colgroup dd del div dl dt em figcaption
	figure h1 h2 h3 h4 h5 h6 hr i img ins li ol p pre q s small span strike strong sub sup table tbody
	td tfoot th thead tr u ul`.split(/\s+/);

/** Markup that is dropped. A tag of any other name is taken for text, as in `<EUR 600>`. */
const DROPPED =
	`article aside audio big body button center embed font footer form head header html iframe input
	label link main mark meta nav noscript object option picture script section select source style
	svg textarea title video`.split(/\s+/);

const NAMES = [...KEPT, ...DROPPED, '[a-z]+:[a-z]+'].join('|');
const BARE_LESS_THAN = new RegExp(`<(?!/?(?:${NAMES})(?:\\s[^<>]*|/)?>|!--|!doctype)`, 'gi');
const ADDED_ITEM = 'added li';
const TWIG_OPENING = /\{(?=[{%#])/g;

const RULES: sanitizeHtml.IOptions = {
	allowedTags: KEPT,
	allowedAttributes: {
		'*': ['class', 'style', 'title'],
		a: ['href', 'target'],
		img: ['src', 'alt', 'width', 'height'],
		td: ['colspan', 'rowspan'],
		th: ['colspan', 'rowspan'],
	},
	parseStyleAttributes: false,
};

/** The tags alone, without what is only a matter of spelling. */
const skeletonOf = (html: string): string =>
	(html.match(/<[^<>]*>?/g) ?? [])
		.join('')
		.replace(/&amp;/g, '&')
		.replace(/[\s"']/g, '')
		.toLowerCase()
		.replace(/(<(?:br|hr|img|col)[^<>]*)\/>/g, '$1>');

/** A list may hold only items, so anything else in it becomes one. Takes well-formed HTML. */
function withSoundLists(html: string): string {
	const open: string[] = [];
	const closeAdded = (): string => (open.at(-1) === ADDED_ITEM && open.pop() ? '</li>' : '');
	return html.replace(/<(\/?)(\w+)[^>]*>|[^<]+/g, (token, closes?: string, name?: string) => {
		const before = closes || name === 'li' ? closeAdded() : '';
		if (closes) {
			open.pop();
			return before + token;
		}
		const isStray = name !== 'li' && ['ul', 'ol'].includes(open.at(-1) ?? '');
		// Imports leave line breaks written out as `\n` between items.
		if (isStray && token.replaceAll('\\n', '').trim() === '') return token.replaceAll('\\n', '\n');
		if (isStray) open.push(ADDED_ITEM);
		if (name && !token.endsWith('/>')) open.push(name);
		return before + (isStray ? '<li>' : '') + token;
	});
}

/**
 * Oro refuses a whole product for a bare `<`, an unclosed or unknown tag, or `{%` in its description
 * (seen on Oro 6.1.11), and runs what is sound Twig. HTML with none of these is returned as it is.
 */
export function repairHtml(html: string): string {
	const escaped = html.replace(BARE_LESS_THAN, '&lt;');
	const closed = sanitizeHtml(escaped, RULES);
	const repaired = withSoundLists(closed);
	const wasSound = repaired === closed && skeletonOf(closed) === skeletonOf(escaped);
	return (wasSound ? escaped : repaired).replace(TWIG_OPENING, '&#123;').trim();
}
