import { asVarchar, collationKey } from '../eav/sql';
import { deleteProduct } from '../products/delete';
import { MagentoError, noSuchEntity } from '../rest/errors';
import { anything, int, object, pathOverride, routesFor, text } from '../rest/input';
import type { Read } from '../rest/input';
import type { Json, Route } from '../rest/route';
import { searchRecords } from '../search/search';
import type { MagentoState } from '../state';
import {
	DEFAULT_SET_ID,
	inSetOrder,
	LAST_BUILT_IN_GROUP_ID,
	PRODUCT_ENTITY_TYPE_ID,
} from './attribute-sets';
import type { AttributeGroup, AttributeSet } from './attribute-sets';
import { presentEavAttribute } from './present';
import { systemAttributeError } from './routes';

const route = routesFor('Magento_Catalog::sets');

const attributeSet = object('Eav/Api/Data/AttributeSetInterface', {
	attribute_set_id: int,
	attribute_set_name: text,
	sort_order: int,
	entity_type_id: int,
	extension_attributes: anything,
});
const group = object('Eav/Api/Data/AttributeGroupInterface', {
	attribute_group_id: text,
	attribute_group_name: text,
	attribute_set_id: int,
	extension_attributes: anything,
});

function presentSet({ id, name, sortOrder }: AttributeSet): Json {
	return {
		attribute_set_id: id,
		attribute_set_name: name,
		sort_order: sortOrder,
		entity_type_id: PRODUCT_ENTITY_TYPE_ID,
	};
}

function presentGroup({ id, name }: AttributeGroup, set: AttributeSet): Json {
	return { attribute_group_id: String(id), attribute_group_name: name, attribute_set_id: set.id };
}

function saveSet(set: AttributeSet, sent: Read<typeof attributeSet>, state: MagentoState): Json {
	const name = asVarchar((sent.attribute_set_name ?? '').trim());
	if (!name)
		throw new MagentoError(400, 'The attribute set name is empty. Enter the name and try again.');
	for (const other of state.attributeSets.byId.values())
		if (other.id !== set.id && collationKey(other.name) === collationKey(name))
			throw new MagentoError(
				400,
				`A "${name}" attribute set name already exists. Create a new name and try again.`,
			);
	const saved = { ...set, name, sortOrder: sent.sort_order ?? set.sortOrder };
	state.attributeSets.byId.set(set.id, saved);
	return { ...presentSet(saved), sort_order: sent.sort_order ?? null };
}

function copyOfSkeleton(skeletonId: number, state: MagentoState): AttributeSet {
	const skeleton = state.attributeSets.byId.get(skeletonId);
	if (!skeleton)
		throw new MagentoError(
			400,
			"The attribute set couldn't be created because it's based on a non-existing attribute set.",
		);
	const groups = skeleton.groups.map(({ name }) => ({ id: nextGroupId(state), name }));
	const copies = new Map(skeleton.groups.map(({ id }, index) => [id, groups[index].id]));
	const members: AttributeSet['members'] = new Map();
	for (const [code, { groupId, sortOrder }] of skeleton.members)
		members.set(code, { groupId: copies.get(groupId) ?? groupId, sortOrder });
	return { id: state.nextId('attribute_set', 8), name: '', sortOrder: 0, groups, members };
}

function nextGroupId(state: MagentoState): number {
	return state.nextId('attribute_group', LAST_BUILT_IN_GROUP_ID);
}

function addGroup(sent: Read<typeof group>, state: MagentoState): Json {
	const set = state.attributeSets.byId.get(sent.attribute_set_id ?? 0);
	if (!set) throw noSuchEntity('attributeSetId', sent.attribute_set_id ?? null);
	const name = asVarchar(sent.attribute_group_name ?? '');
	if (set.groups.some((other) => collationKey(other.name) === collationKey(name)))
		throw new MagentoError(400, "The attributeGroup can't be saved.");
	const added = { id: nextGroupId(state), name };
	set.groups.push(added);
	return presentGroup(added, set);
}

const bySet = { attributeSetId: int };

export const attributeSetRoutes: Route[] = [
	route('GET /V1/products/attribute-sets/sets/list', {}, (_, call) =>
		searchRecords(call, [...call.state.attributeSets.byId.values()].map(presentSet), [
			'attribute_set_id',
			'attribute_set_name',
			'sort_order',
			'entity_type_id',
		]),
	),
	route('GET /V1/products/attribute-sets/:attributeSetId', bySet, ({ attributeSetId }, { state }) =>
		presentSet(state.attributeSets.require(attributeSetId)),
	),
	route('POST /V1/products/attribute-sets', { attributeSet, skeletonId: int }, (sent, { state }) =>
		saveSet(copyOfSkeleton(sent.skeletonId, state), sent.attributeSet, state),
	),
	route('PUT /V1/products/attribute-sets/:attributeSetId', { attributeSet }, (sent, call) => {
		if (sent.attributeSet.entity_type_id !== PRODUCT_ENTITY_TYPE_ID)
			throw new MagentoError(400, 'Provided Attribute set non product Attribute set.');
		const id = pathOverride(call, 'attributeSetId') ?? sent.attributeSet.attribute_set_id;
		return saveSet(call.state.attributeSets.require(Number(id)), sent.attributeSet, call.state);
	}),
	route('DELETE /V1/products/attribute-sets/:attributeSetId', bySet, (sent, { state }) => {
		const { id } = state.attributeSets.require(sent.attributeSetId);
		if (id === DEFAULT_SET_ID)
			throw new MagentoError(400, "The default attribute set can't be deleted.");
		for (const product of state.products.all.filter(({ setId }) => setId === id))
			deleteProduct(product, state);
		return state.attributeSets.byId.delete(id);
	}),
	route('GET /V1/products/attribute-sets/groups/list', {}, (_, call) =>
		searchRecords(
			call,
			[...call.state.attributeSets.byId.values()].flatMap((set) =>
				set.groups.map((one) => presentGroup(one, set)),
			),
			['attribute_group_id', 'attribute_group_name', 'attribute_set_id'],
		),
	),
	route('POST /V1/products/attribute-sets/groups', { group }, (sent, { state }) =>
		addGroup(sent.group, state),
	),
	route('GET /V1/products/attribute-sets/:attributeSetId/attributes', bySet, (sent, call) => {
		const set = call.state.attributeSets.require(sent.attributeSetId);
		return inSetOrder(set, set.members.keys()).map((code) =>
			presentEavAttribute(call.state.attributes.require(code), call.store.id),
		);
	}),
	route(
		'POST /V1/products/attribute-sets/attributes',
		{ ...bySet, attributeGroupId: int, attributeCode: text, sortOrder: int },
		({ attributeSetId, attributeGroupId: groupId, attributeCode, sortOrder }, { state }) => {
			const set = state.attributeSets.byId.get(attributeSetId);
			if (!set)
				throw new MagentoError(
					404,
					'The AttributeSet with a "%1" ID doesn\'t exist. Verify the attributeSet and try again.',
					[attributeSetId],
				);
			if (!set.groups.some(({ id }) => id === groupId))
				throw new MagentoError(400, "The attribute group doesn't belong to the attribute set.");
			set.members.set(state.attributes.require(attributeCode).code, { groupId, sortOrder });
			return String(state.nextId('entity_attribute', 200));
		},
	),
	route(
		'DELETE /V1/products/attribute-sets/:attributeSetId/attributes/:attributeCode',
		{ ...bySet, attributeCode: text },
		({ attributeSetId, attributeCode }, { state }) => {
			const set = state.attributeSets.require(attributeSetId);
			const { code, userDefined } = state.attributes.require(attributeCode);
			if (!set.members.has(code))
				throw new MagentoError(
					400,
					'The "%1" attribute wasn\'t found in the "%2" attribute set. Enter the attribute and try again.',
					[attributeCode, attributeSetId],
				);
			if (!userDefined) throw systemAttributeError();
			state.products.removeValues(code, set.id);
			return set.members.delete(code);
		},
	),
];
