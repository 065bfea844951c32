import { escapeHtml } from '../../text';

/** Markup that is safe to send as it is. Only `html` makes it. */
class Markup {
	constructor(readonly text: string) {}
}

export type { Markup };

type Content = Markup | string | number | false | undefined | Content[];

function render(content: Content): string {
	if (content instanceof Markup) return content.text;
	if (Array.isArray(content)) return content.map(render).join('');
	if (content === false || content === undefined) return '';
	return escapeHtml(String(content));
}

/** A template in which whatever is inserted stays text, unless this function made it. */
export function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
	// The source's indentation would be repeated in every row.
	return new Markup(
		parts.map((part, index) => part.replace(/\n\t+/g, '\n') + render(contents[index])).join(''),
	);
}

export const count = (amount: number): string => amount.toLocaleString('en-US');

export const counted = (amount: number, noun: string): string =>
	`${count(amount)} ${noun}${amount === 1 ? '' : 's'}`;
