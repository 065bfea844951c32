import {
	STAND_IN_FLAGS,
	STAND_IN_HELP,
	UsageError,
	choose,
	parseFlags,
	readCredentialsFile,
	standInOptions,
} from '../sandbox/cli/options';
import type { CredentialData, StandInOptions } from '../sandbox/stand-ins';

export const STORE_CREDENTIALS = {
	magento: 'magentoIntegrationApi',
	oro: 'oroCommerceOAuth2Api',
} as const;
export type StoreName = keyof typeof STORE_CREDENTIALS;
const STORES = Object.keys(STORE_CREDENTIALS) as StoreName[];

const SUITES = ['sync', 'operations', 'speed'] as const;
export type SuiteName = (typeof SUITES)[number];

const DEFAULTS = { only: 'sync,operations', seed: 1, rounds: 3, products: 200 };

export const HELP = `Usage: npm run qualify -- --credentials FILE [options]

Checks this package against a store, through a real n8n. It WRITES AND DELETES in that store, so
use a staging copy. The PIM is always the stand-in.

  --credentials FILE  your store: JSON keyed by credential type, as "npm run sandbox" prints it
  --store NAME        ${STORES.join(' or ')} (default: each in the file). With no file, its stand-in
  --only SUITES       some of ${SUITES.join(', ')}, with commas between (default: ${DEFAULTS.only})
  --yes               do not ask before writing
  --json              end with the results as one line of JSON
  --keep              sync: load --catalog under its own SKUs, over any products that have them,
                      and leave it in the store
  --seed N            sync: picks the random edits (default: ${DEFAULTS.seed})
  --rounds N          sync: the rounds of random edits (default: ${DEFAULTS.rounds})
  --products N        speed: the size of the timed catalog (default: ${DEFAULTS.products})
  --sync-options JSON options of the Catalog Sync node, such as '{"website":"base"}'
${STAND_IN_HELP}`;

export interface Options {
	/** The stores of the credentials file. One that is not among them is a stand-in. */
	own: Partial<CredentialData>;
	stores: StoreName[];
	suites: SuiteName[];
	standIns: StandInOptions;
	keep: boolean;
	yes: boolean;
	json: boolean;
	seed: number;
	rounds: number;
	products: number;
	syncOptions: object;
}

function wholeNumber(flag: string, typed: string | number, least: number): number {
	if (/^\d{1,9}$/.test(String(typed).trim()) && Number(typed) >= least) return Number(typed);
	throw new UsageError(
		`${flag} cannot be "${typed}". Give a whole number from ${least}, in digits.`,
	);
}

function jsonObject(flag: string, typed: string): object {
	try {
		const value: unknown = JSON.parse(typed);
		if (value?.constructor === Object) return value;
	} catch {
		// Refused below, like any other text that is no object.
	}
	throw new UsageError(`${flag} must be a JSON object, such as '{"website":"base"}'.`);
}

function chooseStores(file?: string, typed?: string): Pick<Options, 'own' | 'stores'> {
	const chosen = typed === undefined ? undefined : choose('--store', typed, STORES);
	if (file === undefined) {
		if (chosen) return { own: {}, stores: [chosen] };
		throw new UsageError('Name your store with --credentials FILE, or a stand-in with --store.');
	}
	const held = readCredentialsFile(file);
	const asked = chosen ? [chosen] : STORES;
	const stores = asked.filter((store) => held[STORE_CREDENTIALS[store]]);
	if (stores.length === 0) {
		const types = asked.map((store) => `"${STORE_CREDENTIALS[store]}"`).join(' or ');
		throw new UsageError(`--credentials: the file has no ${types}.`);
	}
	const types = stores.map((store) => STORE_CREDENTIALS[store]);
	return { stores, own: Object.fromEntries(types.map((type) => [type, held[type]])) };
}

/** Gives nothing when help was asked for. */
export function readOptions(): Options | undefined {
	const text = { type: 'string' } as const;
	const flags = parseFlags({
		...STAND_IN_FLAGS,
		credentials: text,
		store: text,
		only: text,
		seed: text,
		rounds: text,
		products: text,
		'sync-options': text,
		keep: { type: 'boolean' },
		yes: { type: 'boolean', short: 'y' },
		json: { type: 'boolean' },
	});
	if (flags.help) return undefined;
	if (flags.keep && flags.catalog === undefined)
		throw new UsageError('--keep needs --catalog DIR.');
	const suites = (flags.only ?? DEFAULTS.only)
		.split(',')
		.map((one) => choose('--only', one, SUITES));
	return {
		...chooseStores(flags.credentials, flags.store),
		suites: [...new Set(suites)],
		standIns: standInOptions(flags),
		keep: flags.keep ?? false,
		yes: flags.yes ?? false,
		json: flags.json ?? false,
		seed: wholeNumber('--seed', flags.seed ?? DEFAULTS.seed, 0),
		rounds: wholeNumber('--rounds', flags.rounds ?? DEFAULTS.rounds, 0),
		products: wholeNumber('--products', flags.products ?? DEFAULTS.products, 1),
		syncOptions: jsonObject('--sync-options', flags['sync-options'] ?? '{}'),
	};
}
