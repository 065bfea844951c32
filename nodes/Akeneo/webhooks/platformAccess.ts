import { pimUrlOf } from '../../../lib/akeneo/address';
import { grantOf, withAppToken } from '../../../lib/akeneo/app/grant';
import { EventPlatform, withPimTokenHeader } from '../../../lib/akeneo/events/platform';
import { signingSecretOf } from '../../../lib/akeneo/events/platform-delivery';
import { withPasswordGrant } from '../../../lib/akeneo/password-grant';
import { plainRequest, textOf, transportOf } from '../../shared/transport';
import type { NodeContext } from '../../shared/transport';
import { akeneoConnectionOf } from '../transport';

const APP = 'akeneoAppOAuth2Api';

const credentialTypeOf = (context: NodeContext): string =>
	context.getNode().parameters.authentication === 'app' ? APP : 'akeneoConnectionApi';

export async function signingSecret(context: NodeContext): Promise<string> {
	const type = credentialTypeOf(context);
	const data = await context.getCredentials(type);
	const { webhookId, id } = context.getNode();
	return signingSecretOf(
		textOf(data, type === APP ? 'appSecret' : 'clientSecret'),
		webhookId ?? id,
	);
}

export async function eventPlatformClient(context: NodeContext): Promise<EventPlatform> {
	const type = credentialTypeOf(context);
	const data = await context.getCredentials(type);
	const clientId = textOf(data, 'clientId');
	const transport = transportOf(context, type, plainRequest(context));
	const { credentialName = type } = transport;
	const plain = withPimTokenHeader(transport.send);
	const send =
		type === APP
			? withAppToken(
					plain,
					grantOf(data.oauthTokenData, { credentialName, clientId, scopes: data.scope }),
				)
			: withPasswordGrant(plain, akeneoConnectionOf(data));
	const pimUrl = pimUrlOf(textOf(data, 'pimUrl'));
	return new EventPlatform(
		{ platformUrl: textOf(data, 'eventPlatformUrl'), pimUrl, clientId },
		{ ...transport, send },
	);
}
