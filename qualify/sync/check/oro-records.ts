import type { Get } from './shelf';

const PAGE_SIZE = 100;

export interface Resource {
	type: string;
	id: string;
	attributes: Record<string, unknown>;
	relationships: Record<string, { data?: Resource | Resource[] | null }>;
}

/** Every record read so far, so that a relationship can be followed. */
export class Records {
	private readonly known = new Map<string, Resource>();

	constructor(private readonly get: Get) {}

	async list(type: string, query = ''): Promise<Resource[]> {
		const records: Resource[] = [];
		for (let page = 1; ; page++) {
			const path = `/${type}?page[size]=${PAGE_SIZE}&page[number]=${page}${query}`;
			const reply = (await this.get(path)) as { data: Resource[]; included?: Resource[] };
			for (const record of [...reply.data, ...(reply.included ?? [])])
				this.known.set(`${record.type}/${record.id}`, record);
			records.push(...reply.data);
			if (reply.data.length < PAGE_SIZE) return records;
		}
	}

	/** The records whose field holds one of the ids. */
	async listFor(type: string, field: string, ids: string[], query: string): Promise<Resource[]> {
		const records: Resource[] = [];
		for (let start = 0; start < ids.length; start += PAGE_SIZE) {
			const filter = `&filter[${field}]=${ids.slice(start, start + PAGE_SIZE)}`;
			records.push(...(await this.list(type, filter + query)));
		}
		return records;
	}

	many(record: Resource, name: string): Resource[] {
		const references = [record.relationships[name]?.data ?? []].flat();
		return references.map((one) => this.known.get(`${one.type}/${one.id}`) ?? one);
	}

	one(record: Resource, name: string): Resource {
		return this.many(record, name)[0];
	}
}
