import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { ParseArgsOptionsConfig } from 'node:util';

import { ADDRESS_FIELDS, MAGENTO_VERSIONS } from '../stand-ins';
import type { CredentialData, CredentialType, StandInOptions } from '../stand-ins';

/** The command line asks for something that cannot be done. */
export class UsageError extends Error {}

export const STAND_IN_FLAGS = {
	catalog: { type: 'string' },
	magento: { type: 'string' },
	help: { type: 'boolean', short: 'h' },
} as const;

export const STAND_IN_HELP = `  --catalog DIR       a catalog in Akeneo's CSV fixture format (default: the small built-in one)
  --magento VERSION   the Magento that the stand-in imitates: ${MAGENTO_VERSIONS.join(', ')}
  --help              show this text`;

export function parseFlags<Flags extends ParseArgsOptionsConfig>(
	options: Flags,
): ReturnType<typeof parseArgs<{ options: Flags }>>['values'] {
	try {
		return parseArgs({ options }).values;
	} catch (error) {
		throw new UsageError(error instanceof Error ? error.message : String(error));
	}
}

export function choose<Choice extends string>(
	flag: string,
	typed: string,
	choices: readonly Choice[],
): Choice {
	const choice = choices.find((candidate) => candidate === typed.trim().toLowerCase());
	if (!choice)
		throw new UsageError(`${flag} cannot be "${typed}". Choose from: ${choices.join(', ')}.`);
	return choice;
}

/** npm runs a script in the checkout's root, and keeps the user's own folder in `INIT_CWD`. */
function userPath(flag: string, typed: string): string {
	if (!typed.trim()) throw new UsageError(`${flag} needs a path.`);
	const from = process.env.INIT_CWD ?? process.cwd();
	// A shell leaves the tilde alone in `--catalog=~/pim`.
	const paths = [typed, typed.trim().replace(/^~(?=\/|$)/, homedir)].map((path) =>
		resolve(from, path),
	);
	const path = paths.find((candidate) => existsSync(candidate));
	if (!path) throw new UsageError(`${flag} names ${paths[1]}, which does not exist.`);
	return path;
}

function catalogFolder(typed: string): string {
	const path = userPath('--catalog', typed);
	if (!statSync(path).isDirectory()) {
		throw new UsageError(
			`--catalog names the file ${path}. Name the folder that holds the CSV files.`,
		);
	}
	if (!readdirSync(path).some((name) => /\.csv$/i.test(name))) {
		throw new UsageError(
			`--catalog names a folder with no CSV file. Expected ${join(path, 'products.csv')} and its siblings.`,
		);
	}
	return path;
}

export function standInOptions({
	catalog,
	magento,
}: {
	catalog?: string;
	magento?: string;
}): StandInOptions {
	return {
		catalogDir: catalog === undefined ? undefined : catalogFolder(catalog),
		magentoVersion:
			magento === undefined ? undefined : choose('--magento', magento, MAGENTO_VERSIONS),
	};
}

const isObject = (value: unknown): value is Record<string, unknown> =>
	typeof value === 'object' && value !== null && !Array.isArray(value);

const isCredentialType = (name: string): name is CredentialType =>
	Object.hasOwn(ADDRESS_FIELDS, name);

function parseJsonFile(path: string): unknown {
	const bytes = readFileSync(path);
	// PowerShell's `>` writes UTF-16. The decoder drops a byte order mark.
	const text = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes);
	try {
		return JSON.parse(text);
	} catch {
		// The parser's own message quotes the text, which holds secrets.
		return undefined;
	}
}

export function readCredentialsFile(typed: string): Partial<CredentialData> {
	const path = userPath('--credentials', typed);
	const refuse = (fault: string): UsageError =>
		new UsageError(
			`--credentials: ${path} ${fault}. "npm run --silent sandbox" prints an example.`,
		);
	if (statSync(path).isDirectory()) throw refuse('is a folder, not a JSON file');
	const content = parseJsonFile(path);
	if (content === undefined) throw refuse('is not valid JSON');
	if (!isObject(content) || Object.keys(content).length === 0) {
		throw refuse('must hold an object of credential data, keyed by credential type');
	}

	const credentials: Partial<CredentialData> = {};
	for (const [type, data] of Object.entries(content)) {
		if (!isCredentialType(type)) {
			throw refuse(
				`has the unknown type "${type}"; the types are ${Object.keys(ADDRESS_FIELDS).join(', ')}`,
			);
		}
		if (!isObject(data) || !data[ADDRESS_FIELDS[type]])
			throw refuse(`lacks "${ADDRESS_FIELDS[type]}" under "${type}"`);
		credentials[type] = data;
	}
	return credentials;
}
