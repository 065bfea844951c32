import type { Family } from '../../../catalog/model';
import { groupBy, inParallel, indexBy } from '../../../collections';
import type { Change } from '../../../sync/plan';
import {
	SETS_PATH,
	readAttributeGroups,
	readAttributeSets,
	readSetAttributeCodes,
} from '../../attributes';
import type { AttributeGroupRecord, AttributeSetRecord } from '../../attributes';
import { CONCURRENT_CALLS } from '../../client';
import { attempt, createOrAdopt, folded, labelFor } from './context';
import type { Context } from './context';
import type { StoreSet } from './types';

const DEFAULT_SET_ID = 4;
const LABEL_MAX_LENGTH = 150;
/** Past Magento's own attributes. */
const FIRST_SORT_ORDER = 200;

interface OpenSet extends StoreSet {
	members: Set<string>;
	/** Where new members go. Missing in a preview. */
	groupId?: string;
}

/** A set has no code, so the group that holds a family's attributes tells whose it is. */
const groupNameOf = ({ code }: Family): string => `Akeneo (${code})`;
const FAMILY_GROUP = /^Akeneo \(.+\)$/;

/** Magento compares names without case and accents. */
const nameKey = (name: string): string => folded(name.normalize('NFD').replace(/\p{M}/gu, ''));

export class Sets {
	private readonly byFamily = new Map<string | null, OpenSet>();
	private readonly byId: Map<number, AttributeSetRecord>;
	private readonly groupsBySet: Map<number, AttributeGroupRecord[]>;
	/** Those in use, with those that a preview would create. */
	private readonly names: Set<string>;

	private constructor(
		private readonly context: Context,
		private readonly records: AttributeSetRecord[],
		private readonly groups: AttributeGroupRecord[],
		private readonly skeleton: OpenSet,
	) {
		this.byId = indexBy(records, ({ attribute_set_id }) => attribute_set_id);
		this.groupsBySet = groupBy(groups, ({ attribute_set_id }) => Number(attribute_set_id));
		this.names = new Set(records.map(({ attribute_set_name }) => nameKey(attribute_set_name)));
		skeleton.groupId = this.groupsBySet.get(skeleton.id ?? 0)?.[0]?.attribute_group_id;
		this.byFamily.set(null, skeleton);
	}

	static async read(context: Context): Promise<Sets> {
		const { client } = context;
		const records = await readAttributeSets(client);
		const base = records.find((set) => set.attribute_set_id === DEFAULT_SET_ID) ?? records.at(0);
		if (!base) throw client.http.unexpected('it lists no attribute set');
		const groups = await Promise.all(
			records.map(async (set) => readAttributeGroups(client, set.attribute_set_id)),
		);
		return new Sets(context, records, groups.flat(), {
			id: base.attribute_set_id,
			name: base.attribute_set_name,
			members: new Set(await readSetAttributeCodes(client, base.attribute_set_id)),
		});
	}

	of(family: string | null): StoreSet | undefined {
		const set = this.byFamily.get(family);
		return set && { id: set.id, name: set.name };
	}

	holds(family: string | null, attributeCode: string): boolean {
		return this.byFamily.get(family)?.members.has(attributeCode) ?? false;
	}

	nameOf(id: number): string | undefined {
		return this.byId.get(id)?.attribute_set_name;
	}

	/** Every set gets the `common` attributes, and a family's set those that `codesOf` gives. */
	async sync(
		families: Family[],
		common: string[],
		codesOf: (family: Family) => string[],
	): Promise<void> {
		await this.assign(this.skeleton, common);
		const matches = this.match(families);
		const inherited = [...this.skeleton.members];
		for (const family of families) {
			const subject = { family: family.code };
			await attempt(this.context, [subject], async () => {
				const held = matches.get(family);
				const changes: Change[] = [];
				const set = held
					? await this.adopt(family, held, changes)
					: await this.create(family, inherited, changes);
				set.groupId = await this.groupFor(family, set.id, changes);
				const added = await this.assign(set, [...common, ...codesOf(family)]);
				if (added.length > 0) changes.push({ field: 'attributes', from: null, to: added });
				this.byFamily.set(family.code, set);
				const outcome = changes.length > 0 ? 'updated' : 'unchanged';
				this.context.report.record(subject, held ? outcome : 'created', changes);
			});
		}
	}

	private namesFor(family: Family): [plain: string, withCode: string] {
		const label = labelFor(family.labels, this.context.shop) ?? family.code;
		const plain = label.slice(0, LABEL_MAX_LENGTH).trim();
		return [plain, `${plain} (${family.code})`];
	}

	/** By group, and then by name. The oldest counts, since a copy of a set has its groups too. */
	private match(families: Family[]): Map<Family, AttributeSetRecord> {
		const groups = groupBy(this.groups, (group) => folded(group.attribute_group_name));
		// A set can belong to a family that is not in this run's selection.
		const isFree = ({ attribute_set_id: id }: AttributeSetRecord): boolean =>
			!this.groupsBySet.get(id)?.some((group) => FAMILY_GROUP.test(group.attribute_group_name));
		const named = indexBy(this.records.filter(isFree), (set) => nameKey(set.attribute_set_name));
		const byGroup = (family: Family): Array<AttributeSetRecord | undefined> =>
			(groups.get(folded(groupNameOf(family))) ?? []).map((group) =>
				this.byId.get(Number(group.attribute_set_id)),
			);
		const byName = (family: Family): Array<AttributeSetRecord | undefined> =>
			[family.code, ...this.namesFor(family)].toReversed().map((name) => named.get(nameKey(name)));
		const matches = new Map<Family, AttributeSetRecord>();
		const claimed = new Set<AttributeSetRecord>();
		for (const candidatesOf of [byGroup, byName]) {
			for (const family of families.filter((one) => !matches.has(one))) {
				const set = candidatesOf(family).find((one) => one && !claimed.has(one));
				if (!set) continue;
				matches.set(family, set);
				claimed.add(set);
			}
		}
		return matches;
	}

	private takeName(family: Family): string {
		const [plain, withCode] = this.namesFor(family);
		const name = this.names.has(nameKey(plain)) ? withCode : plain;
		this.names.add(nameKey(name));
		return name;
	}

	private async create(family: Family, inherited: string[], changes: Change[]): Promise<OpenSet> {
		const { client, preview } = this.context;
		const name = this.takeName(family);
		changes.push({ field: 'name', from: null, to: name });
		const members = new Set(inherited);
		if (preview) return { name, members };
		const body = { attributeSet: { attribute_set_name: name }, skeletonId: this.skeleton.id };
		const record = await createOrAdopt(
			client,
			async () => client.json<AttributeSetRecord>({ method: 'POST', path: SETS_PATH, body }),
			async () =>
				(await readAttributeSets(client)).find(
					(set) => nameKey(set.attribute_set_name) === nameKey(name),
				),
		);
		this.byId.set(record.attribute_set_id, record);
		return { id: record.attribute_set_id, name, members };
	}

	private async adopt(
		family: Family,
		held: AttributeSetRecord,
		changes: Change[],
	): Promise<OpenSet> {
		const { client, preview } = this.context;
		const { attribute_set_id: id, attribute_set_name: from } = held;
		const fits = this.namesFor(family).some((name) => nameKey(name) === nameKey(from));
		if (!fits && id !== this.skeleton.id) {
			const to = this.takeName(family);
			const attributeSet = { ...held, attribute_set_name: to };
			if (!preview)
				await client.json({ method: 'PUT', path: `${SETS_PATH}/${id}`, body: { attributeSet } });
			this.byId.set(id, attributeSet);
			this.names.delete(nameKey(from));
			changes.push({ field: 'name', from, to });
		}
		const members =
			id === this.skeleton.id
				? this.skeleton.members
				: new Set(await readSetAttributeCodes(client, id));
		return { id, name: this.nameOf(id) ?? from, members };
	}

	private async groupFor(
		family: Family,
		setId: number | undefined,
		changes: Change[],
	): Promise<string | undefined> {
		const { client, preview } = this.context;
		const name = groupNameOf(family);
		const isOurs = (group: AttributeGroupRecord): boolean =>
			folded(group.attribute_group_name) === folded(name);
		const held = this.groupsBySet.get(setId ?? 0)?.find(isOurs);
		if (held) return held.attribute_group_id;
		changes.push({ field: 'group', from: null, to: name });
		if (preview || setId === undefined) return undefined;
		const body = { group: { attribute_group_name: name, attribute_set_id: setId } };
		const group = await createOrAdopt<AttributeGroupRecord>(
			client,
			async () => client.json({ method: 'POST', path: `${SETS_PATH}/groups`, body }),
			async () => (await readAttributeGroups(client, setId)).find(isOurs),
		);
		return group.attribute_group_id;
	}

	/** Gives the codes that were not in the set. */
	private async assign({ id, groupId, members }: OpenSet, codes: string[]): Promise<string[]> {
		const { client, preview } = this.context;
		const added = [...new Set(codes)].filter((code) => !members.has(code));
		const first = FIRST_SORT_ORDER + members.size;
		await inParallel(added.entries(), CONCURRENT_CALLS, async ([place, attributeCode]) => {
			const body = {
				attributeSetId: id,
				attributeGroupId: Number(groupId),
				attributeCode,
				sortOrder: first + place,
			};
			const path = `${SETS_PATH}/attributes`;
			if (!preview) await client.json({ method: 'POST', path, body, safety: 'repeatable' });
			members.add(attributeCode);
		});
		return added;
	}
}
