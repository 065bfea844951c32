import { cpus, loadavg, totalmem } from 'node:os';
import { inspect } from 'node:util';

import { runProgram } from '../sandbox/cli/program';
import { showProgress } from '../sandbox/cli/progress';
import { startN8n } from '../sandbox/n8n';
import type { N8n } from '../sandbox/n8n';
import { describedCatalog } from './catalog';
import type { Catalog } from './catalog';
import { benchChangedSince } from './changed-since';
import { round } from './measure';
import { footprint } from './memory';
import type { Footprint } from './memory';
import { HELP, readOptions } from './options';
import type { Part } from './options';
import { benchOro } from './oro';
import { SHAPES } from './shapes';
import { benchSpeed } from './speed';

async function main(signal: AbortSignal): Promise<number> {
	const { help, json, parts, sizes } = readOptions();
	if (help) {
		console.log(HELP);
		return 0;
	}
	const { step: progress, end } = showProgress();
	const options = { ...sizes, progress };

	async function inFreshN8n<Result>(work: (n8n: N8n) => Promise<Result>): Promise<Result> {
		const n8n = await startN8n({ progress, signal });
		try {
			return await work(n8n);
		} finally {
			await n8n.stop();
		}
	}

	function footprintOf(name: string, catalog: Catalog): Promise<Footprint> {
		return inFreshN8n((n8n) => {
			progress(`${name}, with no delay`);
			return footprint(n8n, catalog);
		});
	}

	const benches: Record<Part, () => Promise<object>> = {
		speed: () => inFreshN8n((n8n) => benchSpeed(n8n, options)),
		changes: async () => ({
			changedSince: await inFreshN8n((n8n) => benchChangedSince(n8n, options)),
		}),
		async memory() {
			const small = await footprintOf(`${sizes.small} products`, describedCatalog(sizes.small));
			const large = await footprintOf(`${sizes.large} products`, describedCatalog(sizes.large));
			return { memory: { smallMb: small.peakMb, largeMb: large.peakMb, small, large } };
		},
		oro: async () => ({ oro: await inFreshN8n((n8n) => benchOro(n8n, options)) }),
		async shapes() {
			const shapes: Record<string, Footprint> = {};
			for (const [name, make] of Object.entries(SHAPES))
				shapes[name] = await footprintOf(name, make());
			return { shapes };
		},
	};

	const results = {};
	const loadBefore = round(loadavg()[0]);
	try {
		for (const part of parts) {
			progress(`Measuring ${part}`);
			const result = await benches[part]();
			progress(`${part}: ${JSON.stringify(result)}`);
			Object.assign(results, result);
		}
	} finally {
		end();
	}
	const machine = {
		cpu: cpus()[0]?.model,
		cores: cpus().length,
		memoryGb: Math.round(totalmem() / 2 ** 30),
		loadBefore,
		loadAfter: round(loadavg()[0]),
	};
	const report = { ...results, sizes, machine };
	console.log(json ? JSON.stringify(report) : inspect(report, { depth: null, breakLength: 100 }));
	return 0;
}

void runProgram('npm run bench', main);
