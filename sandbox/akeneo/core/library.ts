import type { Json } from './json';
import type { Coded, MediaFile } from './records';
import { Table, Tables } from './table';

export interface LibraryFamily extends Coded {
	image?: string | null;
	attribute_as_main_media?: string | null;
}

export interface LibraryAttribute extends Coded {
	type: string;
	value_per_locale: boolean;
	value_per_channel: boolean;
	is_required_for_completeness: boolean;
	max_characters: number | null;
	reference_entity_code?: string | null;
}

export type LibraryValue = { locale: string | null; channel: string | null; data: Json };

export interface LibraryItem {
	code: string;
	values: Record<string, LibraryValue[]>;
	created?: number;
	updated: number;
}

/** Reference entities with their records, and asset families with their assets, are held alike. */
export class Library {
	readonly families = new Table<LibraryFamily>();
	readonly attributes = new Tables<LibraryAttribute>();
	/** By `family/attribute`. */
	readonly options = new Tables<Coded>();
	readonly items = new Tables<LibraryItem>();
	readonly files = new Table<MediaFile>();
}
