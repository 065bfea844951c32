import { html } from './html';

export const STYLE = html`<style>
	:root {
		color-scheme: light dark;
		--page: #f5f6f8;
		--card: #fff;
		--text: #1b2230;
		--soft: #5c6677;
		--line: #e1e4ea;
		--green: #157f56;
		--blue: #2563c9;
		--grey: #aab2c0;
		--red: #c72f3e;
		--amber: #a86400;
		--violet: #7a4bc2;
	}
	@media (prefers-color-scheme: dark) {
		:root {
			--page: #12151b;
			--card: #1b2029;
			--text: #e7eaf0;
			--soft: #9ba5b5;
			--line: #2d3441;
			--green: #45c493;
			--blue: #74a7fa;
			--grey: #586274;
			--red: #f5808b;
			--amber: #e8ad4f;
			--violet: #b797f0;
		}
	}
	* {
		box-sizing: border-box;
	}
	body {
		margin: 0 auto;
		max-width: 64rem;
		padding: 2.5rem 1.25rem;
		background: var(--page);
		color: var(--text);
		font:
			15px/1.5 system-ui,
			sans-serif;
		overflow-wrap: anywhere;
	}
	h1 {
		margin: 0;
		font-size: 2rem;
		letter-spacing: -0.02em;
	}
	h2 {
		margin: 2.25rem 0 0.75rem;
		font-size: 1.2rem;
	}
	h3 {
		margin: 0;
		font-size: 1rem;
	}
	p {
		margin: 0.35rem 0;
	}
	code {
		padding: 0.1em 0.4em;
		border-radius: 4px;
		background: var(--page);
		font:
			0.85em ui-monospace,
			monospace;
	}
	table {
		width: 100%;
		border-collapse: collapse;
	}
	th {
		font-weight: 600;
		text-align: left;
	}
	.created,
	.create {
		--tone: var(--green);
	}
	.updated,
	.update {
		--tone: var(--blue);
	}
	.unchanged {
		--tone: var(--grey);
	}
	.failed,
	.failure,
	.delete {
		--tone: var(--red);
	}
	.warnings,
	.warning {
		--tone: var(--amber);
	}
	.removed,
	.disable {
		--tone: var(--violet);
	}
	.note {
		color: var(--soft);
	}
	.verdict {
		font-size: 1.1rem;
	}
	.card {
		margin: 0 0 0.75rem;
		padding: 1rem 1.25rem;
		border: 1px solid var(--line);
		border-radius: 10px;
		background: var(--card);
		overflow-x: auto;
	}
	.totals {
		display: grid;
		grid-template-columns: repeat(auto-fit, minmax(8.5rem, 1fr));
		gap: 0 0.75rem;
		margin: 1.5rem 0 0;
	}
	.totals dt {
		color: var(--soft);
	}
	.totals dd {
		margin: 0;
		font-size: 1.75rem;
		font-weight: 650;
		line-height: 1.2;
	}
	.totals .zero dd {
		color: var(--soft);
		font-weight: 400;
	}
	.key {
		text-transform: capitalize;
	}
	.key::before {
		content: '';
		display: inline-block;
		width: 0.6em;
		height: 0.6em;
		margin-right: 0.45em;
		border-radius: 50%;
		background: var(--tone);
	}
	.chart th,
	.chart td {
		padding: 0.35rem 0.6rem;
		white-space: nowrap;
	}
	.chart .key {
		color: var(--soft);
		font-size: 0.85rem;
		font-weight: 400;
	}
	.number {
		text-align: right;
		font-variant-numeric: tabular-nums;
	}
	.bar {
		width: 100%;
		min-width: 6rem;
	}
	.bar svg {
		display: block;
		width: 100%;
		height: 1rem;
		border-radius: 4px;
	}
	rect {
		fill: var(--tone);
	}
	@media (max-width: 44rem) {
		.chart .bar {
			min-width: 3rem;
		}
		.chart th,
		.chart td {
			padding: 0.3rem;
			font-size: 0.85rem;
		}
		.chart .key {
			writing-mode: vertical-rl;
			text-align: left;
		}
		.chart .key::before {
			margin: 0 0 0.45em;
		}
	}
	.badge {
		margin-right: 0.3em;
		padding: 0.1em 0.6em;
		border-radius: 1em;
		background: var(--tone);
		color: var(--card);
		font-size: 0.85em;
	}
	.problem ul {
		margin: 0;
		padding: 0;
		color: var(--soft);
		font-size: 0.9rem;
		list-style: none;
	}
	.problem code {
		color: var(--text);
	}
	.inline li {
		display: inline-block;
		margin: 0.15rem 0.2rem 0 0;
	}
	.lines li {
		margin-top: 0.2rem;
	}
	.list {
		padding: 0;
	}
	details + details {
		border-top: 1px solid var(--line);
	}
	summary {
		padding: 0.55rem 1.25rem;
		cursor: pointer;
	}
	summary b {
		margin-right: 0.5em;
	}
	.action {
		display: inline-block;
		width: 4.5em;
		color: var(--tone);
		font-size: 0.8rem;
		font-weight: 700;
		text-transform: uppercase;
	}
	.changes {
		width: calc(100% - 2.5rem);
		margin: 0 1.25rem 0.75rem;
		table-layout: fixed;
		font-size: 0.9rem;
	}
	.changes th {
		color: var(--soft);
		font-weight: 400;
	}
	.changes th:first-child {
		width: 26%;
	}
	.changes td {
		padding: 0.3rem 1rem 0.3rem 0;
		border-top: 1px solid var(--line);
		vertical-align: top;
	}
</style>`;
