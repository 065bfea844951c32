import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Readable, pipeline } from 'node:stream';
import { createGzip } from 'node:zlib';

import { chain, manualTrigger, useN8n } from './support/n8n';
import { loadSync, useStandIns } from './support/stand-ins';

const MB = 2 ** 20;
/** What sockets and streams hold on the way. */
const IN_FLIGHT_MB = 32;

const n8n = useN8n({ env: { NODE_OPTIONS: '--max-old-space-size=768' } });
const standIns = useStandIns();
const closers: Array<() => void> = [];
afterEach(() => closers.splice(0).forEach((close) => close()));

/** Stands before a stand-in, and answers the matching requests with `filler` for as long as it is read. */
async function flood(
	upstream: string,
	isFlooded: (url: string) => boolean,
	filler: string,
	gzip = false,
) {
	const chunk = Buffer.alloc(MB, filler);
	const sentMb: number[] = [];
	const server = createServer(async (request, response) => {
		const { url, method, headers } = request;
		if (!isFlooded(url!)) {
			const body = method === 'GET' ? undefined : Buffer.concat(await request.toArray());
			const reply = await fetch(upstream + url, { method, headers: headers as any, body });
			response.writeHead(reply.status, { 'content-type': reply.headers.get('content-type') ?? '' });
			return response.end(Buffer.from(await reply.arrayBuffer()));
		}
		const index = sentMb.push(0) - 1;
		function* gigabyte() {
			while (sentMb[index]++ < 1024) yield chunk;
		}
		response.writeHead(200, gzip ? { 'content-encoding': 'gzip' } : {});
		const source = Readable.from(gigabyte(), { highWaterMark: 1 });
		pipeline([source, ...(gzip ? [createGzip()] : []), response], () => {});
	});
	await once(server.listen(0, '127.0.0.1'), 'listening');
	closers.push(() => server.close().closeAllConnections());
	return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, sentMb };
}

describe.each([
	['akeneo', 'akeneoConnectionApi', 'pimUrl'],
	['magento', 'magentoIntegrationApi', 'storeUrl'],
	['oroCommerce', 'oroCommerceOAuth2Api', 'baseUrl'],
])('in an n8n with a capped heap, the %s node', (type, credentialType, address) => {
	async function listProducts(filler: string, gzip = false) {
		const data = standIns.credentials[credentialType];
		const isList = (target: string) => /\/products(-uuid)?\?/.test(target);
		const { url, sentMb } = await flood(data[address], isList, filler, gzip);
		const credential = await n8n.createCredential(credentialType, { ...data, [address]: url });
		const parameters = { resource: 'product', operation: 'getAll' };
		const workflow = chain(manualTrigger, { type, parameters, credentials: [credential] });
		const { error } = await n8n.run(await n8n.createWorkflow(workflow));
		return { error, sentMb };
	}

	test('stops reading a reply of a gigabyte at the limit, and does not ask again', async () => {
		const { error, sentMb } = await listProducts(' ');
		expect(error?.message).toContain('larger than the limit of 128 MB');
		expect(sentMb).toHaveLength(1);
		expect(sentMb[0]).toBeLessThan(128 + IN_FLIGHT_MB);
	});

	test('counts a compressed reply as it is unpacked', async () => {
		const { error } = await listProducts('[', true);
		expect(error?.message).toContain('larger than the limit of 128 MB');
	});
});

test('an image of a gigabyte is given up at its limit, and costs no product', async () => {
	const { akeneoConnectionApi: pim, magentoIntegrationApi } = standIns.credentials;
	let downloads = 0;
	const firstDownload = (url: string) => url.endsWith('/download') && ++downloads === 1;
	const { url: pimUrl, sentMb } = await flood(String(pim!.pimUrl), firstDownload, 'x');
	const sync = await loadSync(n8n, {
		akeneoConnectionApi: { ...pim, pimUrl },
		magentoIntegrationApi,
	});

	const { summary, problems } = await sync();

	expect(summary).toMatchObject({ created: 29, failed: 0 });
	expect(problems.filter(({ cause }) => /limit of 32 MB/.test(String(cause)))).not.toEqual([]);
	expect(sentMb[0]).toBeLessThan(32 + IN_FLIGHT_MB);
});
