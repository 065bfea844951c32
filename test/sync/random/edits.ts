import { placeholderImage } from '../../../sandbox/akeneo/media/placeholders';
import { value } from '../sync.support';

const LOCALES = ['en_US', 'fr_FR'];
const FAMILIES = ['camping_gear', 'apparel', 'kitchenware', 'home_textiles'];
const CATEGORIES = ['master', 'outdoor', 'tents', 'lighting', 'jackets', 'kitchen', 'textiles'];
const TEXTS = ['Plain', 'Crème & "co"', ' padded ', '<b>Bold</b>', 'a < b', '0', 'Camp Lantern'];
const price = (amount: string, currency: string) => ({ amount, currency });

const SAMPLES: Record<string, unknown[]> = {
	name: [...TEXTS, 'long '.repeat(51).trim()],
	description: [...TEXTS, '<p>One</p>\n<p>Two', 'Line\nbreak'],
	material: TEXTS,
	price: [
		[price('12.50', 'USD'), price('11.00', 'EUR')],
		[price('99.99', 'USD')],
		[price('7.00', 'EUR')],
		[price('0.00', 'USD')],
	],
	weight: [
		{ amount: '1.25', unit: 'KILOGRAM' },
		{ amount: '3', unit: 'GRAM' },
		{ amount: '0', unit: 'POUND' },
	],
	capacity: ['0.5', '0.75', '1', '0.8'].map((amount) => ({ amount, unit: 'LITER' })),
	color: ['red', 'blue', 'green', 'sand'],
	size: ['s', 'm', 'l'],
	seasons: [['winter'], ['summer', 'autumn'], ['spring', 'winter', 'summer']],
	waterproof: [true, false],
	warranty_years: [0, 1, 12],
	burn_hours: ['0', '1.2345', '40'],
	release_date: ['2024-02-29T00:00:00+00:00', '2031-12-31T00:00:00+00:00'],
};
const IMAGES = ['image', 'detail_image'];

/** Makes one random change in the PIM, as a user would. The PIM may refuse it. */
export class Editor {
	/** The calls that the PIM accepted. */
	readonly log: string[] = [];
	private dice: number[] = [];
	private serial = 0;

	constructor(private readonly pim: any) {}

	apply(kind: string, dice: number[]) {
		this.dice = [...dice];
		if (this.products().length > 0 && this.models().length > 0) EDITS[kind](this);
	}

	pick<T>(choices: T[]): T {
		const roll = this.dice.shift();
		this.dice.push(roll);
		return choices[roll % choices.length];
	}

	newCode = () => `NEW-${++this.serial}`;
	products = (): any[] => this.list('/products-uuid');
	models = (): any[] => this.list('/product-models');
	/** A product in no category is outside the channel. */
	outside = () =>
		this.products()
			.filter(({ categories }) => categories.length === 0)
			.map(skuOf);
	product = () => this.pick(this.products());
	variant = () => this.pick(this.products().filter(({ parent }) => parent)) ?? this.product();
	record = () => this.pick([...this.models(), ...this.products()]);

	send(method: string, path: string, body?: object) {
		const sku = this.pim.admin('GET', path).body?.values?.sku?.[0].data;
		if (this.pim.admin(method, path, body).status >= 300) return;
		const text = JSON.stringify(body, (key, part) => (key === 'content' ? undefined : part));
		this.log.push(`${method} ${path} ${sku ? `(${sku}) ` : ''}${text ?? ''}`);
	}

	patch = (record: any, body: object) => this.send('PATCH', pathOf(record), body);

	/** `data` makes the value out of a sample for the attribute. */
	setValue(record: any, codes: string[], data = (sample: unknown) => sample) {
		const code = this.pick(codes);
		if (!code) return;
		const locale = ['name', 'description'].includes(code) ? this.pick(LOCALES) : null;
		const scope = code === 'description' ? 'ecommerce' : null;
		const sample = this.pick(SAMPLES[code] ?? [null]);
		this.patch(record, { values: { [code]: value(data(sample), locale, scope) } });
	}

	attributesOf({ family }: any): string[] {
		const codes = family && this.pim.admin('GET', `/families/${family}`).body.attributes;
		return Object.keys(SAMPLES).filter((code) => !codes || codes.includes(code));
	}

	axesOf(model: any): string[][] {
		const path = `/families/${model.family}/variants/${model.family_variant}`;
		return this.pim.admin('GET', path).body.variant_attribute_sets.map(({ axes }) => axes);
	}

	sampleValues = (codes: string[]) =>
		Object.fromEntries(codes.map((code) => [code, value(this.pick(SAMPLES[code]))]));

	/** An axis value that none of the model's variants has, if there is one. */
	freePlaceUnder(model: any) {
		const [axis] = this.axesOf(model).at(-1);
		const keyOf = (data: any) => (data.amount ? Number(data.amount) : data);
		const taken = this.products()
			.filter(({ parent }) => parent === model.code)
			.map(({ values }) => keyOf(values[axis][0].data));
		const free = SAMPLES[axis].filter((sample) => !taken.includes(keyOf(sample)));
		return { [axis]: value(this.pick(free) ?? SAMPLES[axis][0]) };
	}

	/** The models that can have products directly below them. */
	parents = () => this.models().filter((model) => model.parent || this.axesOf(model).length === 1);

	private list(path: string): any[] {
		const nameOf = (record: any): string => record.code ?? skuOf(record);
		const { items } = this.pim.admin('GET', `${path}?limit=100`).body._embedded;
		return items.sort((a, b) => nameOf(a).localeCompare(nameOf(b)));
	}
}

const skuOf = (product: any): string => product.values.sku[0].data;
const pathOf = ({ uuid, code }: any) =>
	uuid ? `/products-uuid/${uuid}` : `/product-models/${code}`;
const rename = (pim: Editor, product: any, sku: string) =>
	pim.patch(product, { values: { sku: value(sku) } });

export const EDITS: Record<string, (pim: Editor) => void> = {
	set(pim) {
		const product = pim.product();
		pim.setValue(product, pim.attributesOf(product));
	},
	clear(pim) {
		const record = pim.record();
		const codes = Object.keys(record.values).filter((code) => code !== 'sku');
		pim.setValue(record, codes, () => null);
	},
	price: (pim) => pim.setValue(pim.record(), ['price'], (sample) => pim.pick([sample, []])),
	editModel(pim) {
		const model = pim.pick(pim.models());
		pim.setValue(model, pim.attributesOf(model));
	},
	translate: (pim) =>
		pim.setValue(pim.record(), ['name', 'description'], (text) => pim.pick([text, null])),
	add(pim) {
		const values = pim.sampleValues(pim.pick([[], ['price'], ['price', 'color', 'weight']]));
		const family = pim.pick([...FAMILIES, null]);
		pim.send('POST', '/products', {
			identifier: pim.newCode(),
			family,
			values,
			categories: [pim.pick(CATEGORIES)],
		});
	},
	addVariant(pim) {
		const parent = pim.pick(pim.parents());
		if (!parent) return;
		const values = pim.freePlaceUnder(parent);
		pim.send('POST', '/products', { identifier: pim.newCode(), parent: parent.code, values });
	},
	addModel(pim) {
		const { family_variant, code, parent } = pim.pick(pim.models());
		const values = pim.sampleValues(parent ? ['color'] : ['price']);
		const body = {
			code: `${code}-${pim.newCode()}`,
			family_variant,
			parent,
			values,
			categories: ['master'],
		};
		pim.send('POST', '/product-models', body);
	},
	delete: (pim) => pim.send('DELETE', pathOf(pim.record())),
	replace(pim) {
		const product = pim.product();
		pim.send('DELETE', pathOf(product));
		pim.send('POST', '/products', {
			identifier: skuOf(product),
			family: pim.pick(FAMILIES),
			categories: ['master'],
		});
	},
	rename(pim) {
		const product = pim.product();
		rename(pim, product, pim.pick([pim.newCode(), skuOf(product).toLowerCase()]));
	},
	swapSkus(pim) {
		const [one, other] = [pim.product(), pim.product()];
		rename(pim, one, pim.newCode());
		rename(pim, other, skuOf(one));
		if (pim.pick([true, false])) rename(pim, one, skuOf(other));
	},
	detach: (pim) => pim.patch(pim.variant(), { parent: null }),
	reparent(pim) {
		const parent = pim.pick(pim.parents());
		if (!parent) return;
		const product = pim.pick([pim.variant(), pim.product()]);
		const values = pim.freePlaceUnder(parent);
		pim.patch(product, { parent: null });
		pim.patch(product, { parent: parent.code, family: parent.family, values });
	},
	moveSubModel(pim) {
		const models = pim.models();
		const model = pim.pick(models.filter(({ parent }) => parent));
		const roots = models.filter((one) => !one.parent && one.family === model?.family);
		if (model) pim.patch(model, { parent: pim.pick(roots).code });
	},
	// Akeneo lets an axis change only while the product has no parent.
	swapAxes(pim) {
		const one = pim.variant();
		const other = pim.pick(pim.products().filter(({ parent }) => parent === one.parent));
		if (!one.parent) return;
		const [axis] = pim.axesOf(pim.models().find(({ code }) => code === one.parent)).at(-1);
		for (const product of [one, other]) pim.patch(product, { parent: null });
		pim.patch(one, { parent: one.parent, values: { [axis]: other.values[axis] } });
		pim.patch(other, { parent: one.parent, values: { [axis]: one.values[axis] } });
	},
	recategorize(pim) {
		const categories = [pim.pick(CATEGORIES), pim.pick(CATEGORIES)].slice(pim.pick([0, 1]));
		pim.patch(pim.record(), { categories });
	},
	deselect: (pim) => pim.patch(pim.record(), { categories: [] }),
	changeFamily: (pim) => pim.patch(pim.product(), { family: pim.pick([...FAMILIES, null]) }),
	toggle(pim) {
		const product = pim.product();
		pim.patch(product, { enabled: !product.enabled });
	},
	image(pim) {
		const record = pim.record();
		const filename = pim.pick(['front.png', 'Côté 2.jpg']);
		const target = { attribute: pim.pick(IMAGES), locale: null, scope: null };
		const owner = record.code
			? { product_model: { code: record.code, ...target } }
			: { product: { identifier: skuOf(record), ...target } };
		const file = { filename, content: placeholderImage(filename) };
		pim.send('POST', '/media-files', { ...owner, file });
	},
	swapImages(pim) {
		const record = pim.pick(pim.products().filter(({ values }) => values.image));
		if (!record) return;
		const [image, detail] = IMAGES.map((code) => value(record.values[code]?.[0].data ?? null));
		pim.patch(record, { values: { image: detail, detail_image: image } });
	},
	associate(pim) {
		const record = pim.record();
		const { uuid, code } = pim.record();
		const sku = uuid && skuOf(pim.products().find((product) => product.uuid === uuid));
		const links = { products: sku ? [sku] : [], product_models: code ? [code] : [] };
		const type = pim.pick(['X_SELL', 'UPSELL', 'SUBSTITUTION']);
		const path = record.code ? pathOf(record) : `/products/${skuOf(record)}`;
		pim.send('PATCH', path, { associations: { [type]: links } });
	},
};
