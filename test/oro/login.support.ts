import { ExecuteContext } from 'n8n-core';
import { createRunExecutionData } from 'n8n-workflow';
import { oroClient } from '../../nodes/OroCommerce/transport';
import { startOro } from '../../sandbox/oro';
import type { OroStandIn } from '../../sandbox/oro';
import { hostFor, nodeTypes } from '../support/workflow';

export const TYPE = 'oroCommerceOAuth2Api';

nodeTypes.oroUser = { description: { properties: [], credentials: [{ name: TYPE }] } };

/** A fresh stand-in for each test. */
export function useOro(options?): OroStandIn {
	const oro = {} as OroStandIn;
	beforeEach(async () => void Object.setPrototypeOf(oro, await startOro(options)));
	afterEach(() => oro.close());
	return oro;
}

/** The client that a node gets, with n8n's own OAuth code below it. Tokens are saved in `data`. */
export function clientInNode(data) {
	const { workflow, node, additionalData, mode } = hostFor({
		type: 'oroUser',
		credentials: { [TYPE]: data },
	});
	const input = { main: [[{ json: {} }]] };
	const run = createRunExecutionData({});
	const executeData = { node, data: input, source: null };
	return oroClient(
		new ExecuteContext(workflow, node, additionalData, mode, run, 0, [], input, executeData, []),
	);
}

/** The data of a credential whose Connect button has been pressed. */
export function connected(oro: OroStandIn, settings = {}) {
	const application = oro.oauth.addApplication(settings);
	return {
		...oro.credentials,
		grantType: 'pkce',
		side: application.side,
		clientId: application.clientId,
		clientSecret: application.confidential ? application.clientSecret : '',
		oauthTokenData: oro.oauth.issueTokens(application),
	};
}

export const tokenRequests = (oro: OroStandIn) =>
	oro.requests.filter(({ path }) => path.endsWith('/oauth2-token'));
