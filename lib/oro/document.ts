import { randomUUID } from 'node:crypto';
import { groupBy, indexBy } from '../collections';
import type { Document, Identifier, Resource } from './records';

export const keyOf = ({ type, id }: Identifier): string => `${type}/${id}`;

/** What a relationship points to, whether it is to-one or to-many. */
export function linksOf(resource: Resource<unknown>, name: string): Identifier[] {
	return [resource.relationships?.[name]?.data ?? []].flat();
}

export function linkedId(resource: Resource<unknown>, name: string): string | undefined {
	return linksOf(resource, name)[0]?.id;
}

/** The related records of one reply. */
export class Included {
	private readonly byKey: Map<string, Resource>;

	constructor(records: Resource[] = []) {
		this.byKey = indexBy(records, keyOf);
	}

	get(link: Identifier): Resource | undefined {
		return this.byKey.get(keyOf(link));
	}

	all(resource: Resource<unknown>, name: string): Resource[] {
		return linksOf(resource, name).flatMap((link) => this.get(link) ?? []);
	}

	/** Every record on the way of include paths such as `titles.localization`. */
	along(resource: Resource, paths: string[]): Resource[] {
		const related = new Set<Resource>();
		for (const path of paths) {
			let level = [resource];
			for (const name of path.split('.')) {
				level = level.flatMap((member) => this.all(member, name));
				for (const member of level) related.add(member);
			}
		}
		return [...related];
	}

	one(resource: Resource<unknown>, name: string): Resource | undefined {
		return this.all(resource, name)[0];
	}
}

export type Flat = Record<string, unknown> & { id: string };

/**
 * A record as plain fields. A relationship gives its IDs, or its records where `paths` names it
 * as an `include` does, such as `lineItems.product`. Only those are followed, so cycles end.
 */
export function flatten(resource: Resource, included = new Included(), paths: string[] = []): Flat {
	const below = groupBy(
		paths.map((path) => path.split('.')),
		([name]) => name,
	);
	const related = Object.entries(resource.relationships ?? {}).map(([name, relationship]) => {
		const rest = below.get(name)?.map((path) => path.slice(1).join('.'));
		const follow = (link: Identifier): Flat | string => {
			const record = rest && included.get(link);
			return record ? flatten(record, included, rest) : link.id;
		};
		const data = relationship?.data;
		return [name, Array.isArray(data) ? data.map(follow) : data ? follow(data) : null];
	});
	return { id: resource.id, ...resource.attributes, ...Object.fromEntries(related) };
}

/** A record to write. With an ID it is changed, and without one it is created. */
export interface Draft {
	type: string;
	id?: string;
	/** Undefined members are left as they are. */
	attributes?: Record<string, unknown>;
	/** A member with neither `attributes` nor `links` is only pointed to. Others are written too. */
	links?: Record<string, Draft | Draft[] | null | undefined>;
}

/** Undefined gives undefined and null gives null, so that optional links need no conditions. */
export function link(type: string, id: string | null | undefined): Identifier | null | undefined {
	return typeof id === 'string' ? { type, id } : id;
}

export interface WriteDocument extends Document<Omit<Resource, 'id'> & { id?: string }> {
	included?: Resource[];
}

const given = <T>(members: Record<string, T | undefined> = {}): Array<[string, T]> =>
	Object.entries(members).filter((entry): entry is [string, T] => entry[1] !== undefined);

/**
 * The body of a POST or PATCH, or one item for `runBatch`. Made-up IDs are unique across calls.
 * A draft that is linked twice, as a primary unit is, is included once.
 */
export function build(primary: Draft): WriteDocument {
	const included: Resource[] = [];
	const identifiers = new Map<Draft, Identifier>();

	function identify(draft: Draft): Identifier {
		const known = identifiers.get(draft);
		if (known) return known;
		const identifier = { type: draft.type, id: draft.id ?? `new-${randomUUID()}` };
		identifiers.set(draft, identifier);
		if (draft !== primary && (draft.attributes || draft.links)) {
			// Without the flag Oro makes a new record, whatever its ID.
			const flag = draft.id === undefined ? {} : { meta: { update: true } };
			included.push({ ...identifier, ...flag, ...contentOf(draft) });
		}
		return identifier;
	}

	/** Oro refuses an empty `attributes`, `relationships` or `included`. */
	function contentOf(draft: Draft): Pick<Resource, 'attributes' | 'relationships'> {
		const attributes = given(draft.attributes);
		const links = given(draft.links).map(([name, target]) => [
			name,
			{ data: Array.isArray(target) ? target.map(identify) : target && identify(target) },
		]);
		return {
			...(attributes.length > 0 && { attributes: Object.fromEntries(attributes) }),
			...(links.length > 0 && { relationships: Object.fromEntries(links) }),
		};
	}

	const content = contentOf(primary);
	const id = primary.id ?? identifiers.get(primary)?.id;
	return {
		data: { type: primary.type, ...(id !== undefined && { id }), ...content },
		...(included.length > 0 && { included }),
	};
}

/** As `build`, with the flag without which a batch creates a record although it has an ID. */
export function buildForBatch(draft: Draft): WriteDocument {
	const document = build(draft);
	if (draft.id !== undefined) document.data.meta = { update: true };
	return document;
}
