import type { Field } from '../../catalog/listing';
import type { AttributeType } from '../../catalog/model';
import { labelIn } from '../../catalog/values';
import { inParallel, indexBy } from '../../collections';
import { InputError } from '../../errors';
import type { Report } from '../../sync/report';
import type { OroClient } from '../client';
import { isSelect } from '../product/attributes';
import type { Attribute } from '../product/attributes';
import type { TextField } from '../product/localized';
import { readNamed } from '../structure-lists';
import { fieldNameFor } from './codes';
import { quoted } from './names';
import { Options } from './options';

const PARALLEL_READS = 4;

const TEXTS = new Map<string, TextField>([
	['name', 'name'],
	['description', 'description'],
	['short_description', 'shortDescription'],
	['url_key', 'slug'],
	['meta_title', 'metaTitle'],
	['meta_description', 'metaDescription'],
	['meta_keywords', 'metaKeywords'],
]);

type Kind = Attribute['kind'];

const NUMBERS: Kind[] = ['decimal', 'float', 'money'];

/** The first is the one to create. Text takes any value, unless it is an axis. */
const KINDS: Record<AttributeType, Kind[]> = {
	text: ['string', 'select'],
	longText: ['text'],
	integer: ['integer', ...NUMBERS],
	decimal: [...NUMBERS, 'integer'],
	boolean: ['boolean'],
	date: ['date', 'datetime'],
	select: ['select', 'multiSelect'],
	multiselect: ['multiSelect'],
	price: ['money', ...NUMBERS],
	measurement: ['string', ...NUMBERS, 'integer', 'select'],
	image: ['string'],
	file: ['string'],
};

export interface TextTarget {
	field: Field;
	text: TextField;
}

export interface AttributeTarget {
	field: Field;
	attribute: Attribute;
	/** Set for a select. */
	options?: Options;
}

export type Target = TextTarget | AttributeTarget;

const nameFor = ({ code, chosen }: Field): string => (chosen ? code : fieldNameFor(code));

const typeName = (kind: Kind): string =>
	kind === 'multiSelect' ? 'Multi-Select' : kind[0].toUpperCase() + kind.slice(1);

/** Oro's form leaves the scale empty, and then takes whole numbers only. The PIM has four places. */
const typeToCreate = (kind: Kind): string =>
	kind === 'decimal' ? 'Decimal with the precision 18 and the scale 4' : typeName(kind);

/** Oro's API takes any attribute as an axis, but its storefront can offer only these. */
export const canBeAxis = ({ kind }: Attribute): boolean => kind === 'select' || kind === 'boolean';

/** A constant is text until it is read as what its attribute holds. */
const fits = ({ type, source }: Field, { kind }: Attribute): boolean =>
	source === undefined || kind === 'string' || kind === 'text' || KINDS[type].includes(kind);

/** Where in Oro each field goes. The price is no attribute, and is not among these. */
export class Targets {
	readonly byCode = new Map<string, Target>();
	private readonly unmatched = new Map<Field, Attribute | undefined>();

	/** Throws for a target that the user chose and Oro cannot take. */
	constructor(
		fields: Field[],
		attributes: Attribute[],
		marker: string | undefined,
		private readonly locale: string,
	) {
		const byName = indexBy(attributes, ({ name }) => name.toLowerCase());
		for (const field of fields.filter(({ code }) => code !== 'price')) {
			const text = TEXTS.get(field.code);
			const attribute = byName.get(nameFor(field));
			if (text) this.byCode.set(field.code, { field, text });
			else if (attribute && attribute.name === marker)
				throw new InputError(
					`The marker attribute "${marker}" also takes values from the PIM`,
					'Give the marker an attribute of its own.',
				);
			else if (attribute && fits(field, attribute))
				this.byCode.set(field.code, { field, attribute });
			else if (field.chosen)
				throw new InputError(this.lack(field, attribute), this.recipe(field, attribute));
			else this.unmatched.set(field, attribute);
		}
	}

	get attributes(): AttributeTarget[] {
		return [...this.byCode.values()].filter((target) => 'attribute' in target);
	}

	nameOf(field: Field): string {
		return (
			this.attributes.find((target) => target.field === field)?.attribute.name ?? nameFor(field)
		);
	}

	/** The attributes for these fields, made or still to be made. Every family has Oro's own fields. */
	attributeNames(codes: string[]): string[] {
		return [...this.attributes.map(({ field }) => field), ...this.unmatched.keys()]
			.filter(({ code }) => codes.includes(code))
			.map((field) => this.nameOf(field))
			.sort();
	}

	async loadOptions(client: OroClient): Promise<void> {
		await inParallel(this.attributes, PARALLEL_READS, async (target) => {
			if (!isSelect(target.attribute)) return;
			const held = await readNamed(client, target.attribute.optionType);
			target.options = new Options(target.field, held, this.locale);
		});
	}

	reportTo(report: Report): void {
		for (const [field, attribute] of this.unmatched)
			report.warn(
				{ attribute: field.code },
				`${this.lack(field, attribute)}, so its values are left out`,
				this.recipe(field, attribute),
			);
		for (const { field, attribute, options } of this.attributes) {
			const subject = { attribute: field.code };
			report.record(subject, 'unchanged');
			if (field.isAxis && !canBeAxis(attribute))
				report.warn(
					subject,
					`Oro's attribute "${attribute.name}" has the type ${typeName(attribute.kind)}, so variants that differ by it fail`,
					this.recipe(field, attribute),
				);
			if (!options) continue;
			const missing: string[] = [];
			for (const { code } of field.options) {
				if (options.find(code)) report.record({ ...subject, option: code }, 'unchanged');
				else missing.push(options.labelOf(code));
			}
			if (missing.length > 0)
				report.warn(
					subject,
					`Oro's attribute "${attribute.name}" lacks ${missing.length} of the PIM's options`,
					`Add them under Products > Product Attributes: ${quoted(missing)}.`,
				);
		}
	}

	private lack(field: Field, clashing?: Attribute): string {
		return clashing
			? `Oro's attribute "${clashing.name}" has the type ${typeName(clashing.kind)}, which cannot hold the PIM's "${field.source}"`
			: `Oro has no product attribute "${nameFor(field)}"`;
	}

	private recipe(field: Field, clashing?: Attribute): string {
		const { locale } = this;
		const labels = field.options.map((option) => labelIn(option, locale, locale));
		const facts = [
			clashing ? 'a field name that you then map it to' : `the field name "${nameFor(field)}"`,
			`the type ${typeToCreate(KINDS[field.type][0])}`,
			`the label "${labelIn(field, locale, locale)}"`,
			...(labels.length > 0 ? [`the options ${quoted(labels)}`] : []),
		];
		const otherwise = field.isAxis ? '' : ' Or map the field to nothing.';
		return `Create an attribute under Products > Product Attributes with ${facts.join(', ')}.${otherwise}`;
	}
}
