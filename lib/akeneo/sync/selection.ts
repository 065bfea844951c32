import { groupBy } from '../../collections';
import { InputError } from '../../errors';
import type { Entity, Search } from '../products/collections';
import type { CategoryRecord, ChannelRecord, FamilyRecord } from '../records';
import { Codes, fold } from './codes';

const USUAL_CHANNEL = 'ecommerce';

/** What the user chose. An empty list means all. */
export interface AkeneoSelection {
	/** By default `ecommerce`, or else the first. */
	channel?: string;
	families?: string[];
	/** Each with its children. */
	categories?: string[];
	locales?: string[];
	/** In percent, reached in every selected locale. */
	minCompleteness?: number;
	/** Measurements come in the channel's conversion units. */
	convertUnits?: boolean;
}

export interface Channel extends ChannelRecord {
	conversion_units?: Record<string, string>;
}

export interface Offer {
	channels: Channel[];
	families: FamilyRecord[];
	categories: CategoryRecord[];
}

function chooseChannel(channels: Codes<Channel>, typed = ''): Channel {
	const [named] = channels.choose([typed], 'Akeneo has no channel');
	const channel = named ?? channels.get(USUAL_CHANNEL) ?? channels.members[0];
	if (channel) return channel;
	throw new InputError('Akeneo shows no channel', 'Create one under Settings > Channels.');
}

function checkCompleteness(percent = 0): number {
	if (Number.isInteger(percent) && percent >= 0 && percent <= 100) return percent;
	throw new InputError(
		`The minimum completeness cannot be ${percent}`,
		'Give a whole number from 0 to 100.',
	);
}

/** These categories and all below them, parents first. */
function branches(tops: CategoryRecord[], all: CategoryRecord[]): CategoryRecord[] {
	const children = groupBy(all, ({ parent }) => parent && fold(parent));
	const branch = (top: CategoryRecord): CategoryRecord[] => [
		top,
		...(children.get(fold(top.code)) ?? []).flatMap(branch),
	];
	return tops.flatMap(branch);
}

/** The user's choice, checked against the PIM and in its spelling. */
export class Selection {
	readonly channel: Channel;
	readonly locales: string[];
	readonly families: FamilyRecord[];
	/** The channel's tree, its root first. */
	readonly tree: Codes<CategoryRecord>;
	/** The conditions that also hold for models. */
	readonly familySearch: Search;
	readonly productSearch: Search;
	private readonly namedFamilies?: Codes<FamilyRecord>;
	private readonly categories: Codes<CategoryRecord>;

	constructor(typed: AkeneoSelection, offer: Offer) {
		const channel = chooseChannel(new Codes(offer.channels), typed.channel);
		const subject = `The channel "${channel.code}"`;
		this.channel = channel;

		const locales = new Codes(channel.locales.map((code) => ({ code }))).choose(
			typed.locales?.map((code) => code.replace(/-/g, '_')),
			`${subject} has no locale`,
		);
		this.locales = locales.length > 0 ? locales.map(({ code }) => code) : channel.locales;

		const families = new Codes(offer.families).choose(typed.families, 'Akeneo has no family');
		if (families.length > 0) this.namedFamilies = new Codes(families);
		this.families = this.namedFamilies?.members ?? offer.families;
		this.familySearch = this.namedFamilies
			? { family: [{ operator: 'IN', value: families.map(({ code }) => code) }] }
			: {};

		const root = new Codes(offer.categories).get(channel.category_tree);
		if (!root)
			throw new InputError(
				`Akeneo does not show the category tree "${channel.category_tree}" of the channel "${channel.code}"`,
				'Let the connection view that tree, or choose another channel.',
			);
		this.tree = new Codes(branches([root], offer.categories));
		const named = this.tree.choose(typed.categories, `${subject} has no category`);
		const tops = named.length > 0 ? named : [root];
		this.categories = new Codes(branches(tops, offer.categories));

		const value = checkCompleteness(typed.minCompleteness);
		const complete = {
			operator: 'GREATER OR EQUALS THAN ON ALL LOCALES',
			value,
			scope: channel.code,
			locales: this.locales,
		};
		this.productSearch = {
			...this.familySearch,
			categories: [{ operator: 'IN CHILDREN', value: tops.map(({ code }) => code) }],
			...(value > 0 && { completeness: [complete] }),
		};
	}

	hasFamilyOf({ family }: Entity): boolean {
		return !this.namedFamilies || this.namedFamilies.get(family) !== undefined;
	}

	/** All but completeness, which only a search can tell in every version. */
	covers(product: Entity): boolean {
		const { categories = [] } = product;
		return this.hasFamilyOf(product) && categories.some((code) => this.categories.get(code));
	}
}
