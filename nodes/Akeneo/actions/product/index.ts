import type { AkeneoClient } from '../../../../lib/akeneo/client';
import type { Resource } from '../../../shared/actions/operation';
import { getAll } from './getAll.operation';
import { get, getDraft, remove, submitDraft } from './single';
import { MODEL, PRODUCT } from './subject';
import type { Subject } from './subject';
import { create, update, upsert } from './write';

const resourceFor = (subject: Subject): Resource<AkeneoClient> => ({
	name: subject.displayName,
	value: subject.name,
	operations: [get, getAll, create, update, upsert, remove, getDraft, submitDraft].map(
		(operation) => operation(subject),
	),
});

export const product = resourceFor(PRODUCT);
export const productModel = resourceFor(MODEL);
