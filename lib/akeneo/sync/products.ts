import type { Product } from '../../catalog/model';
import type { Entity } from '../products/collections';
import { Codes } from './codes';
import type { Hierarchy } from './hierarchy';
import { modelIdOf, productIdOf, skuOf } from './ids';
import type { PimStructure } from './structure';
import type { ValueReader } from './values';

/** A product without a parent, or a root model with its variants. */
export interface Unit {
	record: Entity;
	variants?: Entity[];
}

/** A linked product without an identifier is listed as null. */
const namesIn = (list: unknown[] = []): string[] => list.filter((name) => typeof name === 'string');

const linkedModelsOf = ({ associations = {} }: Entity): string[] =>
	Object.values(associations).flatMap((links) => namesIn(links.product_models));

/** Turns Akeneo's records into neutral products. */
export class ProductBuilder {
	private readonly families: Codes<{ code: string }>;
	private readonly categories: Codes<{ code: string }>;

	constructor(
		private readonly pim: PimStructure,
		private readonly values: ValueReader,
		private readonly hierarchy: Hierarchy,
	) {
		this.families = new Codes(pim.structure.families);
		this.categories = new Codes(pim.structure.categories);
	}

	async build(units: Unit[]): Promise<Product[]> {
		const records = units.flatMap(({ record, variants = [] }) => [record, ...variants]);
		await this.hierarchy.learn(records.flatMap(linkedModelsOf));
		return units.map(({ record, variants }) =>
			variants ? this.model(record, variants) : this.product(record),
		);
	}

	private model(record: Entity, variants: Entity[]): Product {
		return {
			...this.product(record),
			id: modelIdOf(record),
			model: {
				axes: this.pim.familyVariants.get(record.family_variant)?.axes ?? [],
				variants: variants
					.map((variant) => this.product(variant))
					.sort((one, other) => (one.sku < other.sku ? -1 : 1)),
			},
		};
	}

	private product(record: Entity): Product {
		return {
			id: productIdOf(record),
			sku: skuOf(record),
			enabled: record.enabled ?? true,
			family: this.families.get(record.family)?.code ?? record.family ?? null,
			categories: this.categories.spell(record.categories ?? []),
			values: this.values.valuesOf(record),
			associations: this.associationsOf(record),
		};
	}

	private associationsOf({ associations = {} }: Entity): Product['associations'] {
		return Object.fromEntries(
			Object.entries(associations).flatMap(([type, links]) => {
				const roots = namesIn(links.product_models).flatMap(
					(code) => this.hierarchy.rootOf(code) ?? [],
				);
				const skus = [...new Set([...namesIn(links.products), ...roots])];
				return skus.length > 0 ? [[type, skus]] : [];
			}),
		);
	}
}
