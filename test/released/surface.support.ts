import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { NodeHelpers } from 'n8n-workflow';

import * as library from '../../lib';
import manifest from '../../package.json';
import { credentialTypes, nodeTypes } from '../support/workflow';

/** For each name that users rely on, what they may rely on about it. */
export type Surface = Record<string, string[]>;
type Entry = [name: string, facts: string[]];

/** The parameters that decide which others a node has. */
const MENUS = ['resource', 'operation', 'source', 'store'];
const COMMANDS = ['start', 'sandbox', 'qualify', 'bench'];
const CLIENT_METHODS = ['json', 'pages'];

function* fieldEntries(path: string, field: any): Generator<Entry> {
	if (field.type === 'notice') return;
	const name = `${path}${field.name}`;
	const options: any[] = field.options ?? [];
	yield [
		name,
		[
			`${field.type} ${JSON.stringify(field.default)}`,
			...(field.typeOptions?.multipleValues ? ['many'] : []),
			...(field.modes ?? []).map((mode) => `mode ${mode.name}`),
			...options.filter((option) => 'value' in option).map(({ value }) => `= ${value}`),
		],
	];
	for (const option of options) {
		if (option.type) yield* fieldEntries(`${name}.`, option);
		for (const member of option.values ?? [])
			yield* fieldEntries(`${name}.${option.name}.`, member);
	}
}

/** Each choice of the menus under which the field shows, such as `product get `. */
const placesOf = ({ displayOptions }: any): string[] =>
	MENUS.reduce(
		(places, menu) =>
			places.flatMap(
				(place) => displayOptions?.show?.[menu]?.map((value) => `${place}${value} `) ?? place,
			),
		[''],
	);

function isInVersion({ displayOptions }: any, typeVersion: number): boolean {
	const versions = (rule: any) => rule?.['@version'] && { '@version': rule['@version'] };
	const rules = { show: versions(displayOptions?.show), hide: versions(displayOptions?.hide) };
	return NodeHelpers.displayParameter({}, { displayOptions: rules } as any, { typeVersion }, null);
}

function* nodeEntries({ description }: any): Generator<Entry> {
	const { name, outputs, outputNames, credentials = [], webhooks = [], properties } = description;
	for (const version of [description.version].flat()) {
		const node = `node ${name}@${version}`;
		yield [
			node,
			[
				...(outputNames ?? outputs).map((output, index) => `output ${index} ${output}`),
				...credentials.map((credential) => `credential ${credential.name}`),
				...webhooks.map(({ httpMethod, path }) => `webhook ${httpMethod} ${path}`),
				...(description.usableAsTool ? ['tool'] : []),
			],
		];
		for (const field of properties.filter((field) => isInVersion(field, version)))
			for (const place of placesOf(field)) yield* fieldEntries(`${node} ${place}`, field);
	}
}

function* exportEntries(): Generator<Entry> {
	for (const [name, value] of Object.entries<any>(library))
		yield [`export ${name}`, CLIENT_METHODS.filter((method) => value.prototype?.[method])];
	const lists = readFileSync('lib/index.ts', 'utf8').matchAll(/export type \{(.*?)\}/gs);
	yield ['export types', [...lists].flatMap(([, list]) => list.match(/\w+/g)!)];
}

function flagsOf(command: string): string[] {
	const program = manifest.scripts[command].split(' ').pop();
	const help = execFileSync(process.execPath, ['--import', 'tsx', program, '--help']);
	return help.toString().match(/(?<=^ +)--[\w-]+( [A-Z]+\b)?/gm)!;
}

function* entries(): Generator<Entry> {
	for (const { name, properties, extends: parents = [] } of Object.values(credentialTypes)) {
		yield [`credential ${name}`, parents.map((parent) => `extends ${parent}`)];
		for (const field of properties) {
			// A hidden field's default is how the credential works, and not a user's choice.
			if (field.type === 'hidden') yield [`credential ${name} ${field.name}`, []];
			else yield* fieldEntries(`credential ${name} `, field);
		}
	}
	for (const type of Object.values(nodeTypes)) yield* nodeEntries(type);
	yield* exportEntries();
	for (const command of COMMANDS) yield [`command ${command}`, flagsOf(command)];
}

export function surfaceOfToday(): Surface {
	const surface: Surface = {};
	for (const [name, facts] of entries())
		surface[name] = [...new Set([...(surface[name] ?? []), ...facts])];
	return surface;
}
