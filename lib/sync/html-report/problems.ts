import { groupBy } from '../../collections';
import { shorten } from '../../text';
import type { Problem } from '../report';
import { count, counted, html } from './html';
import type { Markup } from './html';
import { nameOf } from './subject';

const GROUPS_MAX = 50;
const MEMBERS_MAX = 20;
const TEXT_MAX_LENGTH = 500;

/** Causes that differ only in what they quote, such as a SKU, are one cause. */
const patternOf = (text: string): string =>
	shorten(text, TEXT_MAX_LENGTH).replace(/"[^"]*"/g, '"…"');

function group(members: Problem[]): Markup {
	const [first] = members;
	const shared = (part: 'cause' | 'remedy'): boolean =>
		members.every((member) => member[part] === first[part]);
	const text = (part: 'cause' | 'remedy'): string =>
		shared(part) ? shorten(first[part], TEXT_MAX_LENGTH) : patternOf(first[part]);
	const own = (member: Problem): string =>
		shorten(
			(['cause', 'remedy'] as const)
				.filter((part) => !shared(part))
				.map((part) => member[part])
				.join(' — '),
			TEXT_MAX_LENGTH,
		);
	const shown = members.slice(0, MEMBERS_MAX).filter((member) => nameOf(member) || own(member));
	return html`<article class="card problem ${first.level}">
		<h3><span class="badge">${count(members.length)}</span> ${text('cause')}</h3>
		<p><b>Remedy:</b> ${text('remedy')}</p>
		<ul class="${shared('cause') && shared('remedy') ? 'inline' : 'lines'}">
			${shown.map((member) => html`<li>${nameOf(member) && html`<code>${nameOf(member)}</code>`} ${own(member)}</li>`)}
			${members.length > MEMBERS_MAX && html`<li>and ${count(members.length - MEMBERS_MAX)} more</li>`}
		</ul>
	</article>`;
}

/** The most frequent cause first. */
export function problemSection(title: string, problems: Problem[]): Markup | false {
	const groups = [
		...groupBy(
			problems,
			({ cause, remedy }) => `${patternOf(cause)}\n${patternOf(remedy)}`,
		).values(),
	].sort((a, b) => b.length - a.length);
	return (
		groups.length > 0 &&
		html`<section>
			<h2>${title}</h2>
			${groups.slice(0, GROUPS_MAX).map(group)}
			${groups.length > GROUPS_MAX && html`<p class="note">Not shown: ${counted(groups.length - GROUPS_MAX, 'more cause')}.</p>`}
		</section>`
	);
}
