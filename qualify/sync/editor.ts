import type { AkeneoStandIn } from '../../sandbox/akeneo';
import { EDITS } from './edits';
import { listRecords, pathOf, skuOf, value } from './pim-records';
import type { PimRecord } from './pim-records';
import { LOCALES, SAMPLES } from './samples';

/** How a copy of the sandbox's catalog names things. */
export interface Naming {
	skuPrefix: string;
	/** Of an attribute, a family or a category. */
	code(original: string): string;
}

type Values = Record<string, unknown>;

/** Makes one random change in the PIM, as a user would. The PIM may refuse it. */
export class Editor {
	/** The calls that the PIM accepted. */
	readonly log: string[] = [];
	private dice: number[] = [];
	private serial = 0;

	private readonly samples: Record<string, unknown[]>;

	constructor(
		private readonly pim: AkeneoStandIn,
		readonly naming: Naming = { skuPrefix: '', code: (original) => original },
	) {
		this.samples = Object.fromEntries(
			Object.entries(SAMPLES).map(([code, samples]) => [naming.code(code), samples]),
		);
	}

	apply(kind: string, dice: number[]): void {
		this.dice = [...dice];
		if (this.products().length > 0 && this.models().length > 0) EDITS[kind](this);
	}

	pick<T>(choices: T[]): T {
		const roll = this.dice.shift() ?? 0;
		this.dice.push(roll);
		return choices[roll % choices.length];
	}

	newCode = (): string => `${this.naming.skuPrefix}NEW-${++this.serial}`;
	products = (): PimRecord[] => this.list('/products-uuid');
	models = (): PimRecord[] => this.list('/product-models');
	/** A product in no category is outside the channel. */
	outside = (): string[] =>
		this.products()
			.filter(({ categories }) => categories.length === 0)
			.map(skuOf);
	product = (): PimRecord => this.pick(this.products());
	variant = (): PimRecord =>
		this.pick(this.products().filter(({ parent }) => parent)) ?? this.product();
	record = (): PimRecord => this.pick([...this.models(), ...this.products()]);

	send(method: string, path: string, body?: object): void {
		const sku = this.read<Partial<PimRecord> | undefined>(path)?.values?.sku?.[0].data;
		if (this.pim.admin(method, path, body).status >= 300) return;
		const text = JSON.stringify(body, (key, part) => (key === 'content' ? undefined : part));
		this.log.push(`${method} ${path} ${sku ? `(${sku}) ` : ''}${text ?? ''}`);
	}

	patch = (record: PimRecord, body: object): void => this.send('PATCH', pathOf(record), body);

	/** `data` makes the value out of a sample for the attribute. */
	setValue(record: PimRecord, codes: string[], data = (sample: unknown): unknown => sample): void {
		const code = this.pick(codes);
		if (!code) return;
		const locale = ['name', 'description'].includes(code) ? this.pick(LOCALES) : null;
		const scope = code === 'description' ? 'ecommerce' : null;
		const sample = this.pick(this.samples[code] ?? [null]);
		this.patch(record, { values: { [code]: value(data(sample), locale, scope) } });
	}

	attributesOf({ family }: PimRecord): string[] {
		const codes = family && this.read<{ attributes: string[] }>(`/families/${family}`).attributes;
		return Object.keys(this.samples).filter((code) => !codes || codes.includes(code));
	}

	axesOf(model: PimRecord): string[][] {
		const path = `/families/${model.family}/variants/${model.family_variant}`;
		return this.read<{ variant_attribute_sets: Array<{ axes: string[] }> }>(
			path,
		).variant_attribute_sets.map(({ axes }) => axes);
	}

	lastAxisOf = (model: PimRecord): string => this.axesOf(model).slice(-1)[0][0];

	pickCode = (originals: Array<string | null>): string | null => {
		const original = this.pick(originals);
		return original && this.naming.code(original);
	};

	sampleValues = (codes: string[]): Values =>
		Object.fromEntries(
			codes.map(this.naming.code).map((code) => [code, value(this.pick(this.samples[code]))]),
		);

	/** An axis value that none of the model's variants has, if there is one. */
	freePlaceUnder(model: PimRecord): Values {
		const axis = this.lastAxisOf(model);
		const keyOf = (data: unknown) => Number((data as { amount?: string }).amount) || data;
		const taken = this.products()
			.filter(({ parent }) => parent === model.code)
			.map(({ values }) => keyOf(values[axis][0].data));
		const free = this.samples[axis].filter((sample) => !taken.includes(keyOf(sample)));
		return { [axis]: value(this.pick(free) ?? this.samples[axis][0]) };
	}

	/** The models that can have products directly below them. */
	parents = (): PimRecord[] =>
		this.models().filter((model) => model.parent || this.axesOf(model).length === 1);

	private read<Body>(path: string): Body {
		return this.pim.admin('GET', path).body as Body;
	}

	private list(path: string): PimRecord[] {
		const nameOf = (record: PimRecord): string => record.code ?? skuOf(record);
		return listRecords(this.pim, path).sort((a, b) => nameOf(a).localeCompare(nameOf(b)));
	}
}
