import type { BackendType } from '../eav/values';
import type { Json } from '../rest/route';

export type Scope = 'global' | 'website' | 'store';

export interface AttributeOption {
	id: number;
	sortOrder: number;
	/** By store id; 0 holds the admin label. */
	labels: Map<number, string>;
}

export interface Attribute {
	id: number;
	code: string;
	input: string | null;
	backend: BackendType;
	scope: Scope;
	label?: string;
	storeLabels: { store_id: number; label: string }[];
	required: boolean;
	unique: boolean;
	visible: boolean;
	userDefined: boolean;
	/** The product types that have it; empty for all. */
	applyTo: string[];
	defaultValue?: string;
	/** Options that come from Magento's code, not from the database. */
	fixedOptions?: { label: string; value: string }[];
	options: Map<number, AttributeOption>;
	/** Storefront settings, which are kept and shown but change nothing here. */
	settings: Json;
}

export const YES_NO = [
	{ label: 'Yes', value: '1' },
	{ label: 'No', value: '0' },
];

export function newAttribute(
	fields: Pick<Attribute, 'id' | 'code' | 'input' | 'backend'> & Partial<Attribute>,
): Attribute {
	return {
		scope: 'global',
		storeLabels: [],
		required: false,
		unique: false,
		visible: true,
		userDefined: false,
		applyTo: [],
		options: new Map(),
		settings: {},
		...fields,
	};
}

export function appliesTo(attribute: Attribute, typeId: string): boolean {
	return attribute.applyTo.length === 0 || attribute.applyTo.includes(typeId);
}

export function hasOptionTable({ input, fixedOptions }: Attribute): boolean {
	return !fixedOptions && (input === 'select' || input === 'multiselect');
}
