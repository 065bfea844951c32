import { json, serve } from '../kit/server';
import type { StandInReply, StandInRequest } from '../kit/server';
import { Refusal } from './api/errors';
import { isJsonApi, JSON_API } from './api/media-type';
import { createOauth } from './oauth';

export async function startOro(
	options: { port?: number; basePath?: string; backOfficePrefix?: string } = {},
) {
	const { backOfficePrefix = 'admin' } = options;
	const clock = { offsetMs: 0 };
	const oauth = createOauth({ now: () => Date.now() + clock.offsetMs, backOfficePrefix });
	const basePath = `/${options.basePath ?? ''}`.replace(/\/+/g, '/').replace(/\/$/, '');

	function handle(request: StandInRequest): StandInReply {
		if (!`${request.path}/`.startsWith(`${basePath}/`)) return json(404, { code: 404 });
		const path = request.path.slice(basePath.length);
		const isBackOffice = path.startsWith(`/${backOfficePrefix}/api/`);
		if (!isBackOffice && !path.startsWith('/api/'))
			return oauth.handle(request, path) ?? json(404, { code: 404 });
		const refused = oauth.refuse(request, isBackOffice ? 'backOffice' : 'storefront');
		if (refused) return refused;
		try {
			if (!isJsonApi(request.headers)) return json(200, []);
		} catch (error) {
			if (!(error instanceof Refusal)) throw error;
			return json(error.status, error.faults.map(({ title, detail }) => ({ title, detail })));
		}
		return json(200, { data: [] }, { 'content-type': JSON_API });
	}

	const server = await serve(handle, options.port);
	return {
		...server,
		oauth,
		credentials: {
			baseUrl: server.url + basePath,
			side: 'backOffice',
			backOfficePrefix,
			grantType: 'clientCredentials',
			...oauth.client,
		},
		get clockOffsetMs() {
			return clock.offsetMs;
		},
		set clockOffsetMs(offset) {
			clock.offsetMs = offset;
		},
	};
}

export type OroStandIn = Awaited<ReturnType<typeof startOro>>;
