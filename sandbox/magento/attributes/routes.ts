import { MagentoError } from '../rest/errors';
import { pathOverride, routesFor, text } from '../rest/input';
import type { Route, RouteCall } from '../rest/route';
import { search } from '../search/search';
import type { Column, SearchResult } from '../search/search';
import type { MagentoState } from '../state';
import type { Attribute } from './attribute';
import { attributeInput } from './input';
import { presentAttribute } from './present';
import { INPUT_TYPES, saveAttribute } from './save';

const route = routesFor('Magento_Catalog::attributes_attributes');

function searchAttributes(call: RouteCall): SearchResult {
	const { attributes, attributeSets } = call.state;
	const sets = [...attributeSets.byId.values()];
	const columns: Record<string, Column<Attribute>> = {
		attribute_id: ({ id }) => id,
		attribute_code: ({ code }) => code,
		attribute_set_id: ({ code }) => sets.filter((set) => set.members.has(code)).map(({ id }) => id),
		frontend_input: ({ input }) => input,
		frontend_label: ({ label }) => label,
		backend_type: ({ backend }) => backend,
		is_required: ({ required }) => Number(required),
		is_unique: ({ unique }) => Number(unique),
		is_visible: ({ visible }) => Number(visible),
		is_user_defined: ({ userDefined }) => Number(userDefined),
		is_global: ({ scope }) => ['store', 'global', 'website'].indexOf(scope),
	};
	return search(call, {
		rows: [...attributes.byId.values()],
		column: (field) => (Object.hasOwn(columns, field) ? columns[field] : undefined),
		present: (attribute) => ({
			...presentAttribute(attribute, call.store.id),
			extension_attributes: undefined,
		}),
	});
}

export function systemAttributeError(): MagentoError {
	return new MagentoError(400, "The system attribute can't be deleted.");
}

function deleteAttribute(attribute: Attribute, state: MagentoState): true {
	if (!attribute.userDefined) throw systemAttributeError();
	if (state.products.all.some(({ axes }) => axes.some((axis) => axis.attributeId === attribute.id)))
		throw new MagentoError(400, 'This attribute is used in configurable products.');
	state.products.removeValues(attribute.code);
	for (const set of state.attributeSets.byId.values()) set.members.delete(attribute.code);
	state.attributes.remove(attribute);
	return true;
}

const byCode = { attributeCode: text };

export const attributeRoutes: Route[] = [
	route('GET /V1/products/attributes', {}, (_, call) => searchAttributes(call)),
	route('GET /V1/products/attributes/types', {}, () =>
		[...INPUT_TYPES].map(([value, { label }]) => ({ value, label })),
	),
	route('GET /V1/products/attributes/:attributeCode', byCode, ({ attributeCode }, call) =>
		presentAttribute(call.state.attributes.require(attributeCode), call.store.id),
	),
	route('POST /V1/products/attributes', { attribute: attributeInput }, ({ attribute }, call) =>
		presentAttribute(saveAttribute(attribute, call.state), call.store.id),
	),
	route(
		'PUT /V1/products/attributes/:attributeCode',
		{ attribute: attributeInput },
		({ attribute }, call) => {
			const code = pathOverride(call, 'attributeCode') ?? attribute.attribute_code;
			const saved = saveAttribute({ ...attribute, attribute_code: code }, call.state);
			return presentAttribute(saved, call.store.id);
		},
	),
	route('DELETE /V1/products/attributes/:attributeCode', byCode, ({ attributeCode }, { state }) =>
		deleteAttribute(state.attributes.require(attributeCode), state),
	),
];
