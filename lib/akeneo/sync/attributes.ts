import type { AttributeType, Labels, Option } from '../../catalog/model';
import { collect } from '../../collections';
import { encodeCode } from '../client';
import type { AkeneoClient } from '../client';
import { ifPermitted, optionsPath } from '../products/schema';
import type { Attribute } from '../products/schema';
import type { Labels as LabelsRecord, ValueRecord } from '../records';

/** A reference entity can hold a million records. Those beyond this go by their code. */
const RECORDS_MAX = 10_000;

export interface AttributeRecord extends Attribute {
	reference_data_name?: string | null;
}

interface OptionRecord {
	code: string;
	labels?: LabelsRecord;
	sort_order?: number | null;
}

interface EntityRecord {
	code: string;
	values?: { label?: ValueRecord[] };
}

const TYPES = new Map<string, AttributeType>([
	['pim_catalog_identifier', 'text'],
	['pim_catalog_text', 'text'],
	['pim_catalog_boolean', 'boolean'],
	['pim_catalog_number', 'decimal'],
	['pim_catalog_metric', 'measurement'],
	['pim_catalog_price_collection', 'price'],
	['pim_catalog_date', 'date'],
	['pim_catalog_image', 'image'],
	['pim_catalog_file', 'file'],
	['pim_catalog_simpleselect', 'select'],
	['pim_catalog_multiselect', 'multiselect'],
	['pim_reference_data_simpleselect', 'select'],
	['pim_reference_data_multiselect', 'multiselect'],
	['akeneo_reference_entity', 'select'],
	['akeneo_reference_entity_collection', 'multiselect'],
]);

/** Text areas, asset collections, tables, product links and unknown types are long text. */
export function typeOf(attribute: AttributeRecord, isAxis: boolean): AttributeType {
	const type = TYPES.get(attribute.type) ?? 'longText';
	if (type === 'decimal' && attribute.decimals_allowed === false) return 'integer';
	return type === 'measurement' && isAxis ? 'select' : type;
}

export function labelsOf(labels: LabelsRecord | undefined, locales: string[]): Labels {
	return Object.fromEntries(
		Object.entries(labels ?? {}).flatMap(([locale, label]) =>
			label?.trim() && locales.includes(locale) ? [[locale, label]] : [],
		),
	);
}

async function readRecords(client: AkeneoClient, entity: string): Promise<OptionRecord[]> {
	const pages = client.pages<EntityRecord>(`/reference-entities/${encodeCode(entity)}/records`);
	const records = (await ifPermitted(collect(pages, RECORDS_MAX))) ?? [];
	return records.map(({ code, values }) => ({
		code,
		labels: Object.fromEntries(
			(values?.label ?? []).map(({ locale, data }) => [String(locale), String(data ?? '')]),
		),
	}));
}

export async function readOptions(
	client: AkeneoClient,
	{ code, type, reference_data_name: entity }: AttributeRecord,
	locales: string[],
): Promise<Option[]> {
	let records: OptionRecord[] = [];
	if (/^pim_catalog_(simple|multi)select$/.test(type))
		records = await client.all(optionsPath(code));
	else if (entity && type.startsWith('akeneo_reference_entity'))
		records = await readRecords(client, entity);
	return records
		.map((record, position) => ({
			code: record.code,
			labels: labelsOf(record.labels, locales),
			sortOrder: record.sort_order ?? position,
		}))
		.sort((one, other) => one.sortOrder - other.sortOrder);
}
