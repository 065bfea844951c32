import { groupBy } from '../../collections';
import { shorten } from '../../text';
import type { FieldValue } from '../plan';
import type { ListedChange, Report } from '../report';
import { counted, html } from './html';
import type { Markup } from './html';
import { nameOf } from './subject';

const ROWS_MAX = 2_000;
const VALUE_MAX_LENGTH = 200;
const OPEN_SUBJECTS_MAX = 10;

/** What is lost or overwritten matters most, so it comes first and is the last to be left out. */
const ACTIONS: Array<ListedChange['action']> = ['delete', 'disable', 'update', 'create'];

function cell(value: FieldValue): Markup {
	const text = Array.isArray(value) ? value.join(', ') : String(value ?? '');
	return text === ''
		? html`<td class="note">–</td>`
		: html`<td>${shorten(text, VALUE_MAX_LENGTH)}</td>`;
}

function subject(changes: ListedChange[], isOpen: boolean): Markup {
	const [first] = changes;
	const fields = [...new Set(changes.map(({ field }) => field))].join(', ');
	return html`<details ${isOpen && 'open'}>
		<summary>
			<span class="action ${first.action}">${first.action}</span> <b>${nameOf(first)}</b>
			<span class="note"
				>${first.action === 'create' ? counted(changes.length, 'value') : shorten(fields, 70)}</span
			>
		</summary>
		<table class="changes">
			<tr>
				<th>Field</th>
				<th>Before</th>
				<th>After</th>
			</tr>
			${changes.map(
				({ field, scope, from, to }) =>
					html`<tr>
						<td>
							${shorten(field, VALUE_MAX_LENGTH)}
							${scope && html`<code>${shorten(scope, VALUE_MAX_LENGTH)}</code>`}
						</td>
						${cell(from)}${cell(to)}
					</tr>`,
			)}
		</table>
	</details>`;
}

export function changeSection({ changes, summary }: Report): Markup | false {
	const rank = ({ action, sku }: ListedChange): number =>
		ACTIONS.indexOf(action) * 2 + Number(sku === undefined);
	const shown = [...changes].sort((a, b) => rank(a) - rank(b)).slice(0, ROWS_MAX);
	const subjects = [
		...groupBy(shown, (change) => `${rank(change)} ${change.sku ?? nameOf(change)}`).values(),
	];
	const left = changes.length - shown.length + summary.unlisted.changes;
	return (
		shown.length > 0 &&
		html`<section>
			<h2>${summary.preview ? 'Changes that a run would make' : 'Changes'}</h2>
			${left > 0 && html`<p class="note">Not shown: ${counted(left, 'more change')}.</p>`}
			<div class="card list">
				${subjects.map((members, index) => subject(members, subjects.length <= OPEN_SUBJECTS_MAX || index === 0))}
			</div>
		</section>`
	);
}
