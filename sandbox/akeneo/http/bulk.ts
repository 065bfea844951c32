import { json } from '../../kit/server';
import type { StandInReply } from '../../kit/server';
import { ApiError, unprocessable } from '../core/errors';
import { asMap, isObject, tryParse } from '../core/json';
import type { JsonObject } from '../core/json';
import { COLLECTION_TYPE, invalidJson } from './route';
import type { Call } from './route';

const RESOURCES_MAX = 100;
const LINE_BYTES_MAX = 1_000_000;

/** Creates or updates one record, and returns the status. */
export type Upsert = (key: string, patch: JsonObject) => number;

function assertFewEnough(count: number): void {
	if (count > RESOURCES_MAX)
		throw new ApiError(
			413,
			`Too many resources to process, ${RESOURCES_MAX} is the maximum allowed.`,
		);
}

function outcome(write: () => number): object {
	try {
		return { status_code: write() };
	} catch (error) {
		if (!(error instanceof ApiError)) throw error;
		return { status_code: error.status, message: error.message, ...error.details };
	}
}

function readKey(patch: JsonObject, name: string): string {
	const key = patch[name] ?? '';
	if (typeof key !== 'string') throw unprocessable(`${name} must be of type string.`);
	if (key.trim() === '')
		throw unprocessable(`${name[0].toUpperCase()}${name.slice(1)} is missing.`);
	return key;
}

/** One JSON object a line, in and out. The reply is 200 even when every line fails. */
export function bulkLines(call: Call, keyName: string, upsert: Upsert): StandInReply {
	const lines = call.body === '' ? [] : call.body.replace(/\n$/, '').split('\n');
	assertFewEnough(lines.length);
	const results = lines.map((text, index) => {
		let key: string | undefined;
		const result = outcome(() => {
			if (Buffer.byteLength(text) > LINE_BYTES_MAX) throw new ApiError(413, 'Line is too long.');
			const patch = asMap(tryParse(text));
			if (!patch) throw invalidJson();
			key = readKey(patch, keyName);
			return upsert(key, patch);
		});
		return JSON.stringify({ line: index + 1, [keyName]: key, ...result });
	});
	return { status: 200, headers: { 'content-type': COLLECTION_TYPE }, body: results.join('\n') };
}

/** Records, assets and measurement families take and give a plain JSON array. */
export function bulkArray(call: Call, upsert: Upsert): StandInReply {
	const patches = tryParse(call.body);
	if (!Array.isArray(patches) || !patches.every(isObject)) throw invalidJson();
	assertFewEnough(patches.length);
	return json(
		200,
		patches.map((patch) => ({
			code: patch.code,
			...outcome(() => upsert(readKey(patch, 'code'), patch)),
		})),
	);
}
