import type {
	ICredentialDataDecryptedObject,
	ICredentialTestFunction,
	ICredentialTestFunctions,
	INodeCredentialTestResult,
} from 'n8n-workflow';
import { ConnectorError } from '../../lib/errors';
import type { Transport } from '../../lib/http/client';
import { NO_RETRY } from '../../lib/http/retry';
import { sendThrough } from './send';

const TEST_TIMEOUT_MS = 20_000;

function testTransport({ helpers }: ICredentialTestFunctions): Transport {
	const send = sendThrough(async ({ url, method, headers, body, timeout }) =>
		// n8n gives a credential test only this older helper.
		helpers.request({
			uri: url,
			method,
			headers,
			body,
			timeout,
			useStream: true,
			simple: false,
			followRedirect: false,
			resolveWithFullResponse: true,
		}),
	);
	return { send, retry: NO_RETRY, timeoutMs: TEST_TIMEOUT_MS };
}

/** A test in code, since a declared one shows only the status text and passes on a login page. */
export function credentialTest(
	check: (data: ICredentialDataDecryptedObject, transport: Transport) => Promise<unknown>,
): ICredentialTestFunction {
	return async function ({ data = {} }): Promise<INodeCredentialTestResult> {
		try {
			await check(data, testTransport(this));
			return { status: 'OK', message: 'Connection successful' };
		} catch (error) {
			const message =
				error instanceof ConnectorError
					? `${error.message.replace(/\.$/, '')}. ${error.remedy}`
					: String(error);
			return { status: 'Error', message };
		}
	};
}
