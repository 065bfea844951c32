import { InputError, isApiError } from '../../errors';
import { Choices } from '../../input/choices';
import { encodeCode } from '../client';
import type { AkeneoClient } from '../client';
import type { ChannelRecord, Labels, MeasurementFamilyRecord } from '../records';

export interface Labelled {
	code: string;
	labels?: Labels;
	symbol?: string;
}

export interface Attribute extends Labelled {
	type: string;
	localizable: boolean;
	scopable: boolean;
	available_locales?: string[] | null;
	decimals_allowed?: boolean | null;
	metric_family?: string | null;
	default_metric_unit?: string | null;
	is_main_identifier?: boolean;
}

export interface FamilyVariant extends Labelled {
	variant_attribute_sets: Array<{ level: number; attributes: string[] }>;
}

const KINDS = {
	pim_catalog_identifier: 'identifier',
	pim_catalog_text: 'text',
	pim_catalog_textarea: 'text',
	pim_catalog_boolean: 'boolean',
	pim_catalog_number: 'number',
	pim_catalog_metric: 'measurement',
	pim_catalog_price_collection: 'price',
	pim_catalog_date: 'date',
	pim_catalog_simpleselect: 'option',
	pim_catalog_multiselect: 'options',
	pim_catalog_image: 'file',
	pim_catalog_file: 'file',
	pim_reference_data_simpleselect: 'code',
	pim_reference_data_multiselect: 'codes',
	akeneo_reference_entity: 'code',
	akeneo_reference_entity_collection: 'codes',
	pim_catalog_asset_collection: 'codes',
	pim_assets_collection: 'codes',
} as const;

export type Kind = (typeof KINDS)[keyof typeof KINDS] | 'json';

const kindsByType = new Map<string, Kind>(Object.entries(KINDS));

/** Tables, product links and types that we do not know are `json`. */
export const kindOf = ({ type }: Attribute): Kind => kindsByType.get(type) ?? 'json';

export const choicesOf = <T extends Labelled>(members: T[]): Choices<T> =>
	new Choices(members, ({ code, labels = {}, symbol }) => ({
		code,
		labels: [...Object.values(labels), symbol],
	}));

export const FAMILIES = '/families';
export const CATEGORIES = '/categories';
export const optionsPath = (attribute: string): string =>
	`/attributes/${encodeCode(attribute)}/options`;
export const variantsPath = (family: string): string => `/families/${encodeCode(family)}/variants`;

export const ifPermitted = async <T>(call: Promise<T>): Promise<T | undefined> =>
	call.catch((error: unknown) =>
		isApiError(error, 'permission') ? undefined : Promise.reject(error),
	);

/** Loads on first use. A failed load is not kept. */
export function remembered<T>(load: (key: string) => Promise<T>): (key?: string) => Promise<T> {
	const loads = new Map<string, Promise<T>>();
	return async (key = '') => {
		const loading = loads.get(key) ?? load(key);
		loads.set(key, loading);
		loading.catch(() => loads.delete(key));
		return loading;
	};
}

/** The parts of a PIM's structure that give product values their meaning, each read when needed. */
export class Schema {
	constructor(readonly client: AkeneoClient) {}

	private list<T extends Labelled>(pathOf: (key: string) => string) {
		return remembered(async (key) => choicesOf(await this.client.all<T>(pathOf(key))));
	}

	readonly attributes = this.list<Attribute>(() => '/attributes');
	readonly channels = this.list<ChannelRecord>(() => '/channels');
	readonly familyVariants = this.list<FamilyVariant>(variantsPath);
	readonly associationTypes = this.list<Labelled & { is_quantified?: boolean }>(
		() => '/association-types',
	);

	/** Undefined where the credential may not read the list: codes then go as they were typed. */
	readonly choices = remembered(async (path) => {
		const members = await ifPermitted(this.client.all<Labelled>(path));
		return members && choicesOf(members);
	});

	readonly measurements = remembered(async () =>
		this.client.json<MeasurementFamilyRecord[]>({ path: '/measurement-families' }),
	);

	readonly units = remembered(async (family) => {
		const units = (await this.measurements()).find(({ code }) => code === family)?.units;
		return choicesOf<Labelled>(Object.values(units ?? {}));
	});

	readonly currencies = remembered(async () => {
		const all = await this.client.all<{ code: string; enabled: boolean }>('/currencies');
		return choicesOf<Labelled>(all.filter(({ enabled }) => enabled));
	});

	/** A locale is active when a channel has it. */
	readonly locales = remembered(async () => {
		const codes = new Set((await this.channels()).members.flatMap(({ locales }) => locales));
		return new Choices([...codes], (code) => ({ code, labels: [code.replace('_', '-')] }));
	});

	readonly identifierCode = remembered(async () => {
		const all = (await this.attributes()).members.filter((one) => kindOf(one) === 'identifier');
		const main = all.find((attribute) => attribute.is_main_identifier) ?? all[0];
		if (main) return main.code;
		throw new InputError(
			'Akeneo shows no identifier attribute',
			'Let the connection or app view the attribute group that holds the SKU.',
		);
	});
}
