import type { AkeneoClient } from '../../../../lib/akeneo/client';
import { pathOf } from '../../../../lib/akeneo/products/collections';
import type { Entity } from '../../../../lib/akeneo/products/collections';
import { isApiError } from '../../../../lib/errors';
import type { ItemOperation } from '../../../shared/actions/operation';
import { outputFields, outputOf } from './output';
import { MODEL, schemaOf, subjectLocator, targetOf } from './subject';
import type { Subject } from './subject';

type Operation = ItemOperation<AkeneoClient>;

/** Without drafts, Akeneo has no such route, or takes `/draft` for a part of the identifier. */
function explainDrafts(error: unknown): never {
	const lacksDrafts =
		isApiError(error, 'notFound', 'rejected') &&
		/^No route found|\/draft" does not exist/.test(error.facts.vendorMessage ?? '');
	throw lacksDrafts
		? error.with({
				message: 'This Akeneo has no drafts or proposals',
				remedy: 'They are part of the Enterprise Edition.',
			})
		: error;
}

function reading(subject: Subject, suffix: '' | '/draft'): Pick<Operation, 'fields' | 'execute'> {
	return {
		fields: [subjectLocator(subject), ...outputFields(subject)],
		async execute(item, client) {
			const { collection, key } = targetOf(item, subject);
			const { query, present } = await outputOf(item, await schemaOf(client));
			const entity = client.json<Entity>({ path: pathOf(collection, key) + suffix, query });
			return present(await (suffix ? entity.catch(explainDrafts) : entity));
		},
	};
}

export const get = (subject: Subject): Operation => ({
	name: 'Get',
	value: 'get',
	action: `Get ${subject.collection.noun}`,
	description: `Get a ${subject.collection.noun} with its values, the inherited ones included`,
	...reading(subject, ''),
});

export const getDraft = (subject: Subject): Operation => ({
	name: 'Get Draft',
	value: 'getDraft',
	action: `Get ${subject.collection.noun} draft`,
	description:
		'Get the draft that an update makes when the credential may edit but does not own (Enterprise Edition)',
	...reading(subject, '/draft'),
});

export const submitDraft = (subject: Subject): Operation => ({
	name: 'Submit Draft',
	value: 'submitDraft',
	action: `Submit ${subject.collection.noun} draft for approval`,
	description: 'Turn the draft into a proposal that waits for approval (Enterprise Edition)',
	fields: [subjectLocator(subject)],
	async execute(item, client) {
		const { collection, key } = targetOf(item, subject);
		await client
			.request({ method: 'POST', path: `${pathOf(collection, key)}/proposal`, body: {} })
			.catch(explainDrafts);
		return { [collection.key]: key, workflow_status: 'proposal_waiting_for_approval' };
	},
});

export const remove = (subject: Subject): Operation => ({
	name: 'Delete',
	value: 'delete',
	action: `Delete ${subject.collection.noun}`,
	description:
		subject === MODEL
			? 'Delete a product model with its sub-models and variants. Needs Akeneo 6.0.'
			: 'Delete a product permanently',
	fields: [subjectLocator(subject)],
	async execute(item, client) {
		const { collection, key } = targetOf(item, subject);
		await client.request({ method: 'DELETE', path: pathOf(collection, key) });
		return { deleted: true, [collection.key]: key };
	},
});
