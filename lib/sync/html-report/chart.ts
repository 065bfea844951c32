import type { Counts, StructureKind, Summary } from '../report';
import { STRUCTURE_KINDS } from '../report';
import { count, html } from './html';
import type { Markup } from './html';

const OUTCOMES = ['created', 'updated', 'unchanged', 'failed'] as const;
const KIND_NAMES: Record<StructureKind, string> = {
	category: 'Categories',
	attribute: 'Attributes',
	option: 'Options',
	family: 'Families',
};
/** So that one failure among thousands can still be seen. */
const SEGMENT_MIN_SHARE = 0.006;

function bar(counts: Counts, total: number): Markup {
	const shown = OUTCOMES.filter((outcome) => counts[outcome] > 0);
	const widths = shown.map((outcome) => Math.max(counts[outcome] / total, SEGMENT_MIN_SHARE));
	const starts = widths.map((_, index) => widths.slice(0, index).reduce((a, b) => a + b, 0));
	const label = shown.map((outcome) => `${count(counts[outcome])} ${outcome}`).join(', ');
	return html`<svg
		role="img"
		aria-label="${label}"
		preserveAspectRatio="none"
		viewBox="0 0 ${widths.reduce((a, b) => a + b, 0).toFixed(4)} 1"
	>
		${shown.map((outcome, index) => html`<rect class="${outcome}" x="${starts[index].toFixed(4)}" width="${widths[index].toFixed(4)}" height="1" />`)}
	</svg>`;
}

function row(name: string, counts: Counts): Markup | false {
	const total = OUTCOMES.reduce((sum, outcome) => sum + counts[outcome], 0);
	return (
		total > 0 &&
		html`<tr>
			<th scope="row">${name}</th>
			<td class="bar">${bar(counts, total)}</td>
			${OUTCOMES.map((outcome) => html`<td class="number">${counts[outcome] > 0 ? count(counts[outcome]) : '–'}</td>`)}
		</tr>`
	);
}

/** A stacked bar for the products, and for each part of the structure. */
export function chart(summary: Summary): Markup | false {
	const rows = [
		row('Products', summary),
		...STRUCTURE_KINDS.map((kind) => row(KIND_NAMES[kind], summary.structure[kind])),
	];
	return (
		rows.some(Boolean) &&
		html`<div class="card">
			<table class="chart">
				<tr>
					<td colspan="2"></td>
					${OUTCOMES.map((outcome) => html`<th scope="col" class="number key ${outcome}">${outcome}</th>`)}
				</tr>
				${rows}
			</table>
		</div>`
	);
}
