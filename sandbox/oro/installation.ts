import { addLocalization, addOptions, addStructure } from './administration';
import type { OroState } from './state';
import type { OroAttribute, OroStructure } from './structure';

/** Id, default precision, and the label: whole, short, plural and short plural. */
const UNITS: Array<[string, number, string]> = [
	['each', 0, 'each ea each ea'],
	['hour', 0, 'hour hr hours hrs'],
	['item', 0, 'item item items items'],
	['kg', 3, 'kilogram kg kilograms kgs'],
	['piece', 0, 'piece pc pieces pcs'],
	['set', 0, 'set set sets sets'],
];

const STATUSES = {
	prodinventorystatuses: ['In Stock', 'Out of Stock', 'Discontinued'],
	orderinternalstatuses: ['Open', 'Cancelled', 'Closed'],
	orderstatuses: [],
	ordershippingstatuses: ['Not Shipped', 'Shipped', 'Partially Shipped'],
	customeruserauthstatuses: ['Active', 'Reset'],
};

const STARTING_STRUCTURE: OroStructure = {
	families: [{ code: 'default_family', label: 'Default' }],
	categories: [['Shirts']],
	attributes: [
		{ name: 'color', type: 'select', options: ['red', 'blue'] },
		{ name: 'material', type: 'string' },
		{ name: 'size', type: 'select', options: ['S', 'X Large', '10.5'] },
		{ name: 'care', type: 'multiselect', options: ['wash', 'iron'] },
		{ name: 'organic', type: 'boolean' },
		{ name: 'pack_size', type: 'integer' },
		{ name: 'net_weight', type: 'decimal', scale: 2 },
		{ name: 'release_date', type: 'date' },
		{ name: 'loose', type: 'string' },
	],
};

/** An attribute's type cannot change later, so one that the shop wants otherwise is left to it. */
function startingStructure({ attributes = [] }: OroStructure): OroStructure {
	const clashes = ({ name, type }: OroAttribute) =>
		attributes.some((wanted) => wanted.name === name && wanted.type !== type);
	const kept = STARTING_STRUCTURE.attributes?.filter((attribute) => !clashes(attribute));
	return { ...STARTING_STRUCTURE, attributes: kept };
}

/** What Oro's installer makes, the little structure that every stand-in has, and the shop's own. */
export function install(state: OroState, structure: OroStructure = {}): void {
	state.create('organizations', { name: 'ORO' });
	state.create('businessunits', { name: 'Main' });
	state.create('users', { username: 'admin' });
	state.create('customergroups', { name: 'Non-Authenticated Visitors' });
	state.create('pricelists', { name: 'Default Price List', priceListCurrencies: ['USD'] });
	for (const [id, defaultPrecision, labels] of UNITS) {
		const [label, shortLabel, pluralLabel, shortPluralLabel] = labels.split(' ');
		const values = { defaultPrecision, label, shortLabel, pluralLabel, shortPluralLabel };
		state.create('productunits', values, id);
	}
	for (const [type, labels] of Object.entries(STATUSES)) {
		addOptions(state, type, labels);
		for (const first of state.all(type).slice(0, 1)) state.update(first, { default: true });
	}
	const countries = new Intl.DisplayNames('en', { type: 'region' });
	for (const code of ['DE', 'FR', 'GB', 'US'])
		state.create('countries', { name: countries.of(code) }, code);
	state.create('regions', { name: 'California', country: 'US' }, 'US-CA');
	state.create('regions', { name: 'New York', country: 'US' }, 'US-NY');
	state.create('webhookformats', { label: 'Default' }, 'default');
	state.create('webhookformats', { label: 'Thin' }, 'thin');
	const className = 'Oro\\Bundle\\ProductBundle\\Entity\\Product';
	const names = { label: 'Product', pluralLabel: 'Products', alias: 'product' };
	const entity = { ...names, pluralAlias: 'products', className, icon: 'fa-briefcase' };
	const routes = {
		update: 'oro_product_update',
		name: 'oro_product_index',
		view: 'oro_product_view',
	};
	state.create(
		'entitystructures',
		{ ...entity, routes, options: { auditable: true } },
		className.replaceAll('\\', '_'),
	);
	addLocalization(state, 'en_US', 'en', 'English (United States)');
	addLocalization(state, 'fr_FR', 'fr_FR', 'French');
	addStructure(state, startingStructure(structure));
	addStructure(state, structure);
}
