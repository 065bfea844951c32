import { ApiError, fail, notFound } from '../core/errors';
import type { LibraryAttribute, LibraryFamily } from '../core/library';
import type { Fields } from '../core/patch';
import type { Coded } from '../core/records';
import { link } from '../http/route';
import { CODED_FIELDS, save } from '../structure/resource';
import type { Resource } from '../structure/resource';
import { familyOf, fileLink } from './library-kinds';
import type { LibraryKind } from './library-kinds';

export function libraryAttributes(kind: LibraryKind): Resource<LibraryAttribute> {
	const typeFields: Fields = Object.assign({}, ...Object.values(kind.types));
	return {
		path: `${kind.family.path}/:family/attributes`,
		kind: `${kind.family.kind}_attribute`,
		subject: kind.family.subject,
		noun: 'Attribute',
		fields: {
			...CODED_FIELDS,
			type: ['text'],
			value_per_locale: ['boolean', false],
			value_per_channel: ['boolean', false],
			is_required_for_completeness: ['boolean', false],
			...typeFields,
		},
		immutable: ['type', 'value_per_locale', 'value_per_channel', 'reference_entity_code'],
		table: (context) => kind.of(context.pim).attributes.of(familyOf(kind, context).code),
		settle({ pim, record, reject }) {
			if (!Object.hasOwn(kind.types, record.type))
				return reject('type', `The type must be one of: ${Object.keys(kind.types).join(', ')}.`);
			if (
				'reference_entity_code' in kind.types[record.type] &&
				!pim.referenceEntities.families.get(record.reference_entity_code)
			) {
				reject(
					'reference_entity_code',
					`The reference entity "${record.reference_entity_code}" was not found.`,
				);
			}
		},
		extras(_call, { type }) {
			const ofOtherTypes = Object.keys(typeFields).filter(
				(property) => !(property in kind.types[type]),
			);
			return Object.fromEntries(ofOtherTypes.map((property) => [property, undefined]));
		},
	};
}

export function libraryOptions(kind: LibraryKind): Resource<Coded> {
	return {
		path: `${kind.family.path}/:family/attributes/:attribute/options`,
		kind: `${kind.family.kind}_attribute_option`,
		subject: kind.family.subject,
		noun: 'Attribute option',
		fields: CODED_FIELDS,
		table(context) {
			const { pim, params } = context;
			const attribute =
				libraryAttributes(kind).table(context).get(params.attribute) ??
				fail(notFound('Attribute', params.attribute));
			if (!attribute.type.includes('option'))
				throw new ApiError(404, `Attribute "${attribute.code}" does not support options.`);
			return kind.of(pim).options.of(`${params.family}/${attribute.code}`);
		},
	};
}

export function libraryFamilies(kind: LibraryKind): Resource<LibraryFamily> {
	return {
		...kind.family,
		fields: { ...CODED_FIELDS, ...kind.family.fields },
		table: ({ pim }) => kind.of(pim).families,
		settle({ pim, record: { code, image, attribute_as_main_media: mainMedia }, reject }) {
			if (image && !kind.of(pim).files.get(image))
				reject('image', `The file "${image}" was not found.`);
			if (
				mainMedia &&
				mainMedia !== kind.mediaAttribute.code &&
				!kind.of(pim).attributes.of(code).get(mainMedia)?.type.startsWith('media_')
			) {
				reject(
					'attribute_as_main_media',
					`The attribute "${mainMedia}" is not a media attribute of this asset family.`,
				);
			}
		},
		afterSave(context, { code }) {
			if (kind.of(context.pim).attributes.of(code).size > 0) return;
			for (const attribute of [
				{ code: 'label', type: 'text', value_per_locale: true },
				kind.mediaAttribute,
			]) {
				save(
					libraryAttributes(kind),
					{ ...context, params: { family: code } },
					attribute.code,
					attribute,
				);
			}
		},
		extras(call, { code, image }) {
			const self = link(call, `${kind.family.path}/${code}`);
			return image ? { _links: { self, image_download: fileLink(kind, call, image) } } : {};
		},
	};
}
