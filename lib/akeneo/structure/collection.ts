import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, unlessNotFound } from '../../errors';
import { withinLimit } from '../../http/concurrency';
import { failure } from '../../http/failures';
import { patchArray, patchLines } from '../bulk';
import type { LineOutcome } from '../bulk';
import { encodeCode } from '../client';
import type { AkeneoClient } from '../client';
import { needingEdition } from '../editions';
import { AKENEO } from '../errors';
import type { Document } from './layout';

/** Akeneo allows three writes of attribute options a second (its "good practices" page). */
const OPTION_WRITE_PAUSE_MS = 340;
const OPTIONS = /^\/attributes\/[^/]+\/options$/;
const MEASUREMENT_FAMILIES = '/measurement-families';

export type Coded = Document & { code: string };

/** No code of the structure has a slash, and one would address another route. */
export function structureCode(code: string): string {
	if (!/[/\\]|^\.+$/.test(code)) return code;
	throw new InputError(
		`"${code}" is not a code`,
		'A code has only letters, digits and underscores.',
	);
}

/** One list of the catalog's structure: the families, the options of one attribute, and so on. */
export class Collection {
	constructor(
		readonly client: AkeneoClient,
		readonly path: string,
	) {}

	/** These have no POST, and their bulk route takes an array. */
	private get takesArray(): boolean {
		return /^\/(reference-entities|asset-families|measurement-families)/.test(this.path);
	}

	async get(code: string): Promise<Coded> {
		const { client, path } = this;
		if (path !== MEASUREMENT_FAMILIES)
			return needingEdition(path, client.json({ path: this.pathTo(code) }));
		const all = await client.json<Coded[]>({ path });
		const found = all.find((family) => family.code.toLowerCase() === code.toLowerCase());
		if (found) return found;
		throw failure(AKENEO, 'notFound', `Measurement family "${code}" does not exist.`);
	}

	/** Never changes a record that exists. */
	async create(record: Coded): Promise<LineOutcome> {
		if (!this.takesArray) {
			await this.paced(async () =>
				this.client.request({ method: 'POST', path: this.path, body: record }),
			);
			return { status: 'created' };
		}
		if (await unlessNotFound(this.get(record.code)))
			throw new InputError(
				`The code "${record.code}" is already used`,
				"Use 'Create or Update' to change it.",
			);
		return (await this.upsert([record]))[0];
	}

	async upsert(records: Coded[]): Promise<LineOutcome[]> {
		const { client, path } = this;
		if (!this.takesArray) return this.paced(async () => patchLines(client, path, records));
		const whole =
			path === MEASUREMENT_FAMILIES
				? records
				: records.map((record) => ({ values: {}, ...record }));
		return needingEdition(path, patchArray(client, path, whole));
	}

	async delete(code: string): Promise<void> {
		await needingEdition(
			this.path,
			this.client.request({ method: 'DELETE', path: this.pathTo(code) }),
		);
	}

	private pathTo(code: string): string {
		return `${this.path}/${encodeCode(structureCode(code))}`;
	}

	private async paced<T>(write: () => Promise<T>): Promise<T> {
		if (!OPTIONS.test(this.path)) return write();
		return withinLimit(`${this.client.http.baseUrl} options`, 1, async () =>
			write().finally(async () => sleep(OPTION_WRITE_PAUSE_MS)),
		);
	}
}
