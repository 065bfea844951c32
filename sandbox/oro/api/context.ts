import type { OroState, Permission } from '../state';
import { compareIds } from '../store';
import type { Row } from '../store';
import { accessDenied, notFound, refusal } from './errors';
import { listOf } from './schema';
import type { Field, ResourceType } from './schema';

const INTEGER_MAX = 2 ** 31 - 1;
const DB_ID: Field = { kind: 'integer', ignored: 'always', read: (row) => Number(row.id) };

export interface ContextOptions {
	types: Map<string, ResourceType>;
	/** The address of the API root. */
	root: string;
	query: URLSearchParams;
	showsLinks: boolean;
	/** Products are addressed by SKU. */
	skuIds: boolean;
	isAdministrator: boolean;
}

/** PostgreSQL refuses an integer beyond its column's range, and Oro does not catch that. */
export function integerId(id: string, constraint = 'entity identifier'): string {
	if (!/^-?\d+$/.test(id))
		throw refusal(400, `${constraint} constraint`, `Expected integer value. Given "${id}".`);
	if (Math.abs(Number(id)) > INTEGER_MAX) throw refusal(500, 'driver exception');
	return String(Number(id));
}

/** The store as one request sees it. */
export class Context {
	private readonly skuProducts?: ResourceType;

	constructor(
		readonly state: OroState,
		readonly options: ContextOptions,
	) {
		const products = options.types.get('products');
		if (!options.skuIds || !products) return;
		const sku: Field = { ...products.fields.sku, hidden: 'stored' };
		const fields = { dbId: DB_ID, ...products.fields, sku };
		this.skuProducts = { ...products, ids: 'given', fields };
	}

	type(name: string, status = 400): ResourceType {
		const type = (name === 'products' && this.skuProducts) || this.options.types.get(name);
		if (!type) throw refusal(status, 'entity type constraint', `Unknown entity type: ${name}.`);
		return type;
	}

	/** The type behind a link. One that the stand-in does not hold has no fields and no rows. */
	targetOf({ target = '' }: Field): ResourceType {
		const isHeld = this.options.types.has(target);
		return isHeld ? this.type(target) : { name: target, actions: [], fields: {} };
	}

	field(type: ResourceType, name: string): Field | undefined {
		const field = Object.hasOwn(type.fields, name) ? type.fields[name] : undefined;
		return field?.hidden === 'stored' ? undefined : field;
	}

	usesSku(type: string): boolean {
		return type === 'products' && this.options.skuIds;
	}

	idOf(row: Row): string {
		return this.usesSku(row.type) ? String(row.values.sku) : row.id;
	}

	lookUp(type: ResourceType, id: string): Row | undefined {
		const row = this.usesSku(type.name)
			? this.state.find('products', 'sku', id)[0]
			: this.state.get(type.table ?? type.name, type.ids ? id : integerId(id));
		if (row && type.shows?.(row) === false) throw accessDenied('No access to the entity.');
		return row;
	}

	load(type: ResourceType, id: string): Row {
		const row = this.lookUp(type, id);
		if (!row) throw notFound();
		return row;
	}

	valueOf(row: Row, name: string, field: Field): unknown {
		return (field.read ? field.read(row, this.state) : row.values[name]) ?? null;
	}

	/** The rows behind a link. One that was deleted is left out. */
	linked(row: Row, name: string, field: Field): Row[] {
		const { target = '', inverse } = field;
		if (inverse) return this.state.find(target, inverse, row.id).sort(compareIds);
		const table = this.options.types.get(target)?.table ?? target;
		return listOf(this.valueOf(row, name, field)).flatMap(
			(id) =>
				this.state.get(table, id) ??
				(field.takesAnyId ? { type: table, id: String(id), values: {} } : []),
		);
	}

	/** The names that `fields[type]` keeps, if the request narrows that type. */
	chosenFields(type: string): string[] | undefined {
		return this.options.query.get(`fields[${type}]`)?.split(',');
	}

	authorize(type: ResourceType, permission: Permission): void {
		if (!this.options.isAdministrator && this.state.denied.has(`${type.name} ${permission}`))
			throw accessDenied('No access to this type of entities.');
	}
}
