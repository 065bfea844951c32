const VOID_ELEMENTS = new Set('area br col embed hr img input param source track wbr'.split(' '));
const ELEMENTS = new Set([
	...VOID_ELEMENTS,
	...`a abbr address article aside audio b bdo blockquote button caption cite code colgroup dd
	del div dl dt em figcaption figure font footer h1 h2 h3 h4 h5 h6 header i iframe ins li mark nav ol
	p picture pre q s section small span strike strong sub sup table tbody td tfoot th thead tr u ul
	details dfn hgroup kbd menu samp time var video`.split(/\s+/),
]);
const SCRIPT_ELEMENTS = ['script', 'style'];
const EXCERPT_LENGTH = 25;
const SOUND_TWIG =
	/\{#[^]*?#\}|\{\{\s*[^\s{}][^{}]*\}\}|\{%-?\s*(?:end)?(?:if|else|elseif|for|set|apply)\b[^%]*%\}/g;

/**
 * What HTML Purifier would have to repair, in Oro's words. The list of elements approximates
 * Oro's, and rules about which element may hold which are not imitated.
 */
export function htmlFaults(html: string): string[] {
	const faults: string[] = [];
	const open: Array<{ name: string; at: number }> = [];
	const note = (message: string, at: number) =>
		faults.push(`${message} (near ${html.slice(at, at + EXCERPT_LENGTH)}...)`);
	const unclosed = ({ name, at }: (typeof open)[number], by: string) => {
		const line = html.slice(0, at).split('\n').length;
		note(`<${name}> tag started on line ${line} should be closed by ${by}`, 0);
	};
	for (const match of html.matchAll(/<(\/?)([a-z][^\s/<>]*)([^<>]*)>|</gi)) {
		const [, slash, written, attributes] = match;
		const name = written?.toLowerCase();
		const tag = `<${slash}${name}>`;
		if (!name)
			note(
				'Missing greater-than sign (&gt;), previous less-than sign (&lt;) should be escaped',
				match.index,
			);
		else if (SCRIPT_ELEMENTS.includes(name))
			note(`Unrecognized "${tag}" meta tag and all descendants should be removed`, match.index);
		else if (!ELEMENTS.has(name)) note(`Unrecognized "${tag}" tag should be removed`, match.index);
		else if (!slash) {
			const handler = /\s(on\w+)\s*=/i.exec(attributes)?.[1];
			if (handler) note(`"${handler}" attribute on "${tag}" should be removed`, match.index);
			if (!VOID_ELEMENTS.has(name) && !attributes.endsWith('/'))
				open.push({ name, at: match.index });
		} else {
			const depth = open.findLastIndex((element) => element.name === name);
			if (depth < 0) note(`Unnecessary ${tag} tag should be removed`, match.index);
			else for (const inner of open.splice(depth).slice(1).reverse()) unclosed(inner, tag);
		}
	}
	for (const element of open.reverse()) unclosed(element, 'end of document');
	return faults;
}

export function hasBrokenTwig(html: string): boolean {
	return /\{[{%#]/.test(html.replace(SOUND_TWIG, ''));
}
