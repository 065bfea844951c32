import { mkdir, mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import type { IDataObject } from 'n8n-workflow';

import { N8nClient } from './client';
import type { Credential } from './client';
import { runCommand } from './command';
import type { StepOptions } from './command';
import { freePorts, loopbackEnvironment } from './environment';
import { installN8n } from './install';
import { installPackage } from './package';
import { spawnN8n } from './process';
import type { N8nProcess } from './process';
import { openSession } from './session';
import type { Login } from './session';

export interface N8nOptions extends StepOptions {
	/** More of n8n's settings. They outrank the sandbox's. */
	env?: Record<string, string>;
	/** Fills n8n's `nodes` folder, in place of the packed package. */
	install?: (nodesDir: string, options: StepOptions) => Promise<unknown>;
}

export interface N8n extends N8nClient, Pick<N8nProcess, 'log' | 'ended'> {
	login: Login;
	/** What n8n holds for a credential, decrypted. Takes some seconds: the REST routes mask secrets. */
	readCredential(credential: Credential): Promise<IDataObject>;
	/** Starts `n8n worker` with the same settings and package, for an n8n in queue mode. */
	startWorker(concurrency: number): Promise<N8nProcess>;
	/** Ends n8n with SIGKILL, as a crash would, and starts it again with its data. */
	crash(): Promise<void>;
	/** Ends n8n and its workers, and removes its data. */
	stop(): Promise<void>;
}

/** Starts a real n8n with the package, an empty database and a signed-in owner. */
export async function startN8n(options: N8nOptions = {}): Promise<N8n> {
	const { install = installPackage, progress, signal } = options;
	const cwd = await mkdtemp(join(tmpdir(), 'pim-commerce-n8n-'));
	let server: N8nProcess | undefined;
	const workers: N8nProcess[] = [];

	async function stop(): Promise<void> {
		await Promise.all(workers.map((worker) => worker.stop()));
		await server?.stop();
		await rm(cwd, { recursive: true, force: true, maxRetries: 3 });
	}

	try {
		const nodesDir = join(cwd, '.n8n', 'nodes');
		await mkdir(nodesDir, { recursive: true });
		await install(nodesDir, { progress, signal });
		const program = await installN8n(options);

		progress?.('Starting n8n');
		const { url, env: defaults } = await loopbackEnvironment(cwd);
		const env = { ...defaults, ...options.env };
		server = spawnN8n([program, 'start'], { cwd, env });
		await server.waitUntilReady(url, signal);
		const { login, rest } = await openSession(url, signal);

		async function readCredential({ id }: Credential): Promise<IDataObject> {
			const file = join(cwd, `credential-${id}.json`);
			const args = ['export:credentials', '--decrypted', `--id=${id}`, `--output=${file}`];
			await runCommand(process.execPath, [program, ...args], { cwd, env, signal });
			return JSON.parse(await readFile(file, 'utf8'))[0].data;
		}

		async function startWorker(concurrency: number): Promise<N8nProcess> {
			const [port, brokerPort] = await freePorts(2);
			const worker = spawnN8n([program, 'worker', `--concurrency=${concurrency}`], {
				cwd,
				env: {
					...env,
					N8N_RUNNERS_BROKER_PORT: String(brokerPort),
					N8N_WORKER_SERVER_ADDRESS: '127.0.0.1',
					QUEUE_HEALTH_CHECK_ACTIVE: 'true',
					QUEUE_HEALTH_CHECK_PORT: String(port),
				},
			});
			workers.push(worker);
			await worker.waitUntilReady(`http://127.0.0.1:${port}`, signal);
			return worker;
		}

		async function crash(): Promise<void> {
			await server?.kill();
			server = spawnN8n([program, 'start'], { cwd, env });
			Object.assign(n8n, { log: server.log, ended: server.ended });
			await server.waitUntilReady(url, signal);
		}

		const { log, ended } = server;
		const n8n = Object.assign(new N8nClient(url, rest), {
			login,
			log,
			ended,
			readCredential,
			startWorker,
			crash,
			stop,
		});
		return n8n;
	} catch (error) {
		await stop();
		throw error;
	}
}
