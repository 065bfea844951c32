import { fail, notFound } from '../core/errors';
import type { JsonObject } from '../core/json';
import type { Library, LibraryFamily } from '../core/library';
import type { Fields } from '../core/patch';
import type { PimState } from '../core/state';
import { encodeCode, link } from '../http/route';
import type { Call, Subject } from '../http/route';
import type { Context } from '../structure/resource';

/** What tells reference entities from asset families. */
export interface LibraryKind {
	of(pim: PimState): Library;
	family: {
		path: string;
		kind: 'reference_entity' | 'asset_family';
		subject: Subject;
		noun: string;
		fields: Fields;
	};
	item: {
		segment: string;
		kind: 'reference_entity_record' | 'asset';
		subject: Subject;
		noun: string;
	};
	files: { path: string; header: string };
	/** The attribute that each new family gets beside `label`. */
	mediaAttribute: JsonObject & { code: string; type: string };
	/** The attribute types, each with the properties that only it has. */
	types: Record<string, Fields>;
}

const FILE_FIELDS: Fields = { allowed_extensions: ['codes', []], max_file_size: ['text'] };

const COMMON_TYPES: Record<string, Fields> = {
	text: {
		max_characters: ['integer'],
		is_textarea: ['boolean', false],
		is_rich_text_editor: ['boolean', false],
		validation_rule: ['text', 'none'],
		validation_regexp: ['text'],
	},
	number: { decimals_allowed: ['boolean', false], min_value: ['text'], max_value: ['text'] },
	single_option: {},
	multiple_options: {},
};

export const REFERENCE_ENTITIES: LibraryKind = {
	of: (pim) => pim.referenceEntities,
	family: {
		path: '/reference-entities',
		kind: 'reference_entity',
		subject: 'reference entities',
		noun: 'Reference entity',
		fields: { image: ['text'] },
	},
	item: {
		segment: 'records',
		kind: 'reference_entity_record',
		subject: 'reference entity records',
		noun: 'Record',
	},
	files: { path: '/reference-entities-media-files', header: 'Reference-entities-media-file-code' },
	mediaAttribute: { code: 'image', type: 'image' },
	types: {
		...COMMON_TYPES,
		image: FILE_FIELDS,
		reference_entity_single_link: { reference_entity_code: ['text'] },
		reference_entity_multiple_links: { reference_entity_code: ['text'] },
	},
};

export const ASSET_FAMILIES: LibraryKind = {
	of: (pim) => pim.assetFamilies,
	family: {
		path: '/asset-families',
		kind: 'asset_family',
		subject: 'asset families',
		noun: 'Asset family',
		fields: {
			attribute_as_main_media: ['text', 'media'],
			naming_convention: ['map', {}],
			product_link_rules: ['list', []],
			transformations: ['list', []],
		},
	},
	item: { segment: 'assets', kind: 'asset', subject: 'assets', noun: 'Asset' },
	files: { path: '/asset-media-files', header: 'Asset-media-file-code' },
	mediaAttribute: { code: 'media', type: 'media_file', media_type: 'image' },
	types: {
		...COMMON_TYPES,
		boolean: {},
		media_file: { ...FILE_FIELDS, media_type: ['text'] },
		media_link: { media_type: ['text'], prefix: ['text'], suffix: ['text'] },
	},
};

export function familyOf(kind: LibraryKind, { pim, params }: Context): LibraryFamily {
	return (
		kind.of(pim).families.get(params.family) ?? fail(notFound(kind.family.noun, params.family))
	);
}

export const fileLink = (kind: LibraryKind, call: Call, code: string): { href: string } =>
	link(call, `${kind.files.path}/${encodeCode(code)}`);
