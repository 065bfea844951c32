import type { OroClient } from '../../../lib/oro/client';
import { defaultText, readFamilies, readLocalizations } from '../../../lib/oro/structure-lists';
import type { Resource } from '../../shared/actions/operation';
import { familyLocator, localizationLocator, unitLocator } from '../pickers';
import { ID_FILTER } from './listing';
import { getAllOperation, getOperation } from './records';
import type { Kind } from './records';
import { byName, namedIn } from './references';

const readOnly = (name: string, kind: Kind): Resource<OroClient> => ({
	name,
	value: kind.locator.name,
	operations: [getAllOperation(kind), getOperation(kind)],
});

export const family = readOnly('Family', {
	type: 'attributefamilies',
	noun: 'family',
	plural: 'families',
	locator: familyLocator(),
	resolve: byName(readFamilies),
	filters: ID_FILTER,
	include: ['labels'],
	simplify: ({ labels, ...flat }, record, included) => ({
		...flat,
		...(labels !== undefined && { label: defaultText(included.all(record, 'labels')) }),
	}),
});

export const unit = readOnly('Unit', {
	type: 'productunits',
	noun: 'unit',
	plural: 'units',
	locator: unitLocator(),
	resolve: namedIn('productunits', 'label'),
	filters: { id: ['Code', 'list'] },
	textIds: true,
});

export const localization = readOnly('Localization', {
	type: 'localizations',
	noun: 'localization',
	plural: 'localizations',
	locator: localizationLocator(),
	resolve: byName(readLocalizations),
	filters: { ...ID_FILTER, name: ['Name', 'text'], languageCode: ['Language Code', 'list'] },
});
