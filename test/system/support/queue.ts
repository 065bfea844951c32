import { execFileSync, spawn } from 'node:child_process';
import type { SpawnOptions } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { freePorts } from '../../../sandbox/n8n/environment';

const DEBIAN_POSTGRES = '/usr/lib/postgresql';
const HOST = '127.0.0.1';

/** Debian keeps the server's programs off the PATH. */
function postgresProgram(name: string) {
	const versions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES) : [];
	const paths = versions.map((version) => join(DEBIAN_POSTGRES, version, 'bin', name));
	return paths.findLast(existsSync) ?? name;
}

/** PostgreSQL refuses to run as root. */
function ordinaryUser() {
	if (process.getuid() !== 0) return undefined;
	const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'nobody'])));
	return { uid, gid };
}

/** PostgreSQL and Redis on free loopback ports, with data that goes when they stop. */
export function useQueueServers(): Record<string, string> {
	const env: Record<string, string> = {};
	const stops: Array<() => Promise<unknown>> = [];
	let cwd: string;

	function serve(program: string, args: string[], ready: RegExp, options: SpawnOptions) {
		const child = spawn(program, args, options);
		const ended = new Promise((resolve) => child.once('close', resolve));
		// On SIGINT, PostgreSQL does not wait for its clients.
		stops.push(async () => child.kill('SIGINT') && ended);
		return new Promise<void>((resolve, reject) => {
			let log = '';
			for (const stream of [child.stdout, child.stderr])
				stream.on('data', (text) => ready.test((log += text)) && resolve());
			child.on('error', reject);
			void ended.then(() => reject(new Error(`${program} did not start:\n${log}`)));
		});
	}

	beforeAll(async () => {
		const user = ordinaryUser();
		const password = randomUUID();
		const [postgresPort, redisPort] = (await freePorts(2)).map(String);
		cwd = mkdtempSync(join(tmpdir(), 'pim-commerce-queue-'));
		if (user) chownSync(cwd, user.uid, user.gid);
		const options = { cwd, env: { PATH: process.env.PATH, LC_ALL: 'C' }, ...user };

		writeFileSync(join(cwd, 'password'), password);
		execFileSync(
			postgresProgram('initdb'),
			'-D data -U n8n -E UTF8 -A scram-sha-256 --pwfile=password --no-sync'.split(' '),
			options,
		);
		await serve(
			postgresProgram('postgres'),
			['-D', 'data', '-h', HOST, '-p', postgresPort, '-k', '', '-c', 'fsync=off'],
			/ready to accept connections/,
			options,
		);
		await serve(
			'redis-server',
			['--bind', HOST, '--port', redisPort, '--requirepass', password, '--save', ''],
			/Ready to accept connections/,
			options,
		);

		Object.assign(env, {
			EXECUTIONS_MODE: 'queue',
			OFFLOAD_MANUAL_EXECUTIONS_TO_WORKERS: 'true',
			DB_TYPE: 'postgresdb',
			DB_POSTGRESDB_HOST: HOST,
			DB_POSTGRESDB_PORT: postgresPort,
			DB_POSTGRESDB_DATABASE: 'postgres',
			DB_POSTGRESDB_USER: 'n8n',
			DB_POSTGRESDB_PASSWORD: password,
			QUEUE_BULL_REDIS_HOST: HOST,
			QUEUE_BULL_REDIS_PORT: redisPort,
			QUEUE_BULL_REDIS_PASSWORD: password,
			// By default, n8n takes a minute or more to notice a dead worker.
			QUEUE_WORKER_LOCK_DURATION: '15000',
			QUEUE_WORKER_LOCK_RENEW_TIME: '2000',
			QUEUE_WORKER_STALLED_INTERVAL: '2000',
		});
	});

	afterAll(async () => {
		await Promise.all(stops.map((stop) => stop()));
		if (cwd) rmSync(cwd, { recursive: true, force: true });
	});
	return env;
}
