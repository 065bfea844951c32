import { isRecord } from '../../../lib/collections';
import { parseBoolean, parseList } from '../../../lib/input/values';
import type { OroClient } from '../../../lib/oro/client';
import { Included, flatten } from '../../../lib/oro/document';
import type { Document, Resource } from '../../../lib/oro/records';
import { customCall } from '../../shared/actions/custom-call';
import { simplifyField } from '../../shared/actions/listing';

/** Oro's documentation writes paths with this, and no type of record is called `api`. */
const API_PREFIX = /^(\/[\w.-]+)*?\/api(?=\/)/;

function holdsRecords(reply: unknown): reply is Document<Resource | Resource[]> {
	return isRecord(reply) && [reply.data].flat().every((record) => isRecord(record) && record.id);
}

export const custom = customCall<OroClient>({
	examplePath: '/paymentterms',
	pathDescription: "Below the API of the credential's side. A leading /admin/api may stay.",
	extraFields: [simplifyField],
	async send(request, client, item) {
		const reply = await client.json({ ...request, path: request.path.replace(API_PREFIX, '') });
		if (!parseBoolean(item.parameter('simplify') ?? true, 'Simplify') || !holdsRecords(reply))
			return reply;
		const included = new Included(reply.included);
		const paths = parseList(request.query.include, 'include');
		return [reply.data].flat().map((record) => flatten(record, included, paths));
	},
});
