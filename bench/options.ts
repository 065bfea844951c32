import { UsageError, choose, parseFlags } from '../sandbox/cli/options';
import { PAGE_SIZE } from './catalog';
import { WORKERS } from './latency';

const PARTS = ['speed', 'changes', 'memory', 'oro', 'shapes'] as const;
export type Part = (typeof PARTS)[number];

const SIZES = {
	products: 1000,
	sample: PAGE_SIZE,
	workers: WORKERS,
	small: 10_000,
	large: 100_000,
};

export const HELP = `Usage: npm run bench -- [options]

Times Catalog Sync and a hand-wired workflow in a real n8n, against modelled servers. Linux only.

  --only PARTS    some of ${PARTS.join(', ')}, with commas between (default: all)
  --products N    the size of the timed catalog (default: ${SIZES.products})
  --sample N      how many of them the baseline is timed on (default: ${SIZES.sample})
  --workers N     the store's workers (default: ${SIZES.workers})
  --small N       the smaller catalog for memory (default: ${SIZES.small})
  --large N       the larger one (default: ${SIZES.large})
  --json          print the figures as one line of JSON
  --help          show this text`;

export interface Options {
	help: boolean;
	json: boolean;
	parts: Part[];
	sizes: typeof SIZES;
}

export function readOptions(): Options {
	const text = { type: 'string' } as const;
	const flags = parseFlags({
		only: text,
		products: text,
		sample: text,
		workers: text,
		small: text,
		large: text,
		json: { type: 'boolean' },
		help: { type: 'boolean', short: 'h' },
	});

	function size(name: keyof typeof SIZES, step = PAGE_SIZE): number {
		const value = Number(flags[name] ?? SIZES[name]);
		if (value > 0 && value % step === 0) return value;
		const kind = step > 1 ? `whole pages of ${step}` : 'a whole number above zero';
		throw new UsageError(`--${name} cannot be "${flags[name]}". Give ${kind}, in digits.`);
	}

	const sizes = {
		products: size('products'),
		sample: size('sample'),
		workers: size('workers', 1),
		small: size('small'),
		large: size('large'),
	};
	if (sizes.sample > sizes.products) throw new UsageError('--sample cannot exceed --products.');
	if (process.platform !== 'linux' && !flags.help)
		throw new UsageError("The benchmark reads n8n's CPU time and memory from /proc. Use Linux.");
	const parts = flags.only?.split(',').map((part) => choose('--only', part, PARTS)) ?? [...PARTS];
	return { help: flags.help ?? false, json: flags.json ?? false, parts, sizes };
}
