import { Duration } from 'luxon';
import type { Report, Summary } from '../report';
import { changeSection } from './changes';
import { chart } from './chart';
import { count, counted, html } from './html';
import type { Markup } from './html';
import { problemSection } from './problems';
import { STYLE } from './style';

export interface RunFacts {
	source: string;
	store: string;
	startedAt: Date;
	endedAt: Date;
}

const TOTALS = ['created', 'updated', 'unchanged', 'removed', 'failed', 'warnings'] as const;
const MODES: Record<Summary['mode'], string> = {
	all: 'The whole selection',
	changes: 'Changes since the last run',
	input: 'The input items',
	structure: 'The structure only',
};

function verdictOf({ created, updated, removed, failed, preview }: Summary): string {
	const changed = counted(created + updated + removed, 'product');
	const failures = failed > 0 ? `, and ${count(failed)} ${preview ? 'would fail' : 'failed'}` : '';
	return preview
		? `Preview: nothing was written. A run would change ${changed}${failures}.`
		: `The run changed ${changed}${failures}.`;
}

function timeOf({ startedAt, endedAt }: RunFacts): string {
	const took = Duration.fromMillis(endedAt.getTime() - startedAt.getTime()).toFormat('h:mm:ss');
	return `started ${startedAt.toISOString().slice(0, 16).replace('T', ' ')} UTC · took ${took}`;
}

const totals = (summary: Summary): Markup =>
	html`<dl class="totals">
		${TOTALS.map(
			(name) =>
				html`<div class="card ${name} ${summary[name] === 0 && 'zero'}">
					<dt class="key">${name}</dt>
					<dd>${count(summary[name])}</dd>
				</div>`,
		)}
	</dl>`;

/** One page that runs no script and loads nothing. Its size is bounded, whatever the catalog's. */
export function htmlReport(report: Report, facts: RunFacts): string {
	const { summary, problems } = report;
	const title = `${facts.source} to ${facts.store}`;
	return html`<!doctype html>
		<html lang="en">
			<head>
				<meta charset="utf-8" />
				<meta
					http-equiv="Content-Security-Policy"
					content="default-src 'none'; style-src 'unsafe-inline'"
				/>
				<meta name="viewport" content="width=device-width, initial-scale=1" />
				<title>Catalog Sync: ${title}</title>
				${STYLE}
			</head>
			<body>
				<header>
					<p class="note">Catalog Sync</p>
					<h1>${title}</h1>
					<p class="verdict">${verdictOf(summary)}</p>
					<p class="note">${MODES[summary.mode]} · ${timeOf(facts)}</p>
				</header>
				<main>
					${totals(summary)} ${chart(summary)}
					${problemSection(
						'Failures',
						problems.filter(({ level }) => level === 'failure'),
					)}
					${problemSection(
						'Warnings',
						problems.filter(({ level }) => level === 'warning'),
					)}
					${summary.unlisted.problems > 0 && html`<p class="note">Counted but not listed: ${counted(summary.unlisted.problems, 'more problem')}.</p>`}
					${changeSection(report)}
				</main>
			</body>
		</html>`.text;
}
