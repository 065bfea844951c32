import { MagentoError } from '../rest/errors';
import { int, routesFor, text } from '../rest/input';
import type { Route } from '../rest/route';
import type { MagentoState } from '../state';
import { hasOptionTable } from './attribute';
import type { Attribute } from './attribute';
import { optionInput } from './input';
import type { OptionInput } from './input';
import { presentOptions } from './present';
import { writeOption } from './save';

const route = routesFor('Magento_Catalog::attributes_attributes');

function attributeWithOptions(code: string, state: MagentoState): Attribute {
	const attribute = state.attributes.require(code);
	if (hasOptionTable(attribute) || attribute.fixedOptions) return attribute;
	throw new MagentoError(400, 'The "%1" attribute doesn\'t work with options.', [code]);
}

/** The id of the option that has this admin label, or has it as its id. */
function optionNamed(attribute: Attribute, sent: OptionInput): number | undefined {
	const label = (sent.label ?? '').trim().toLowerCase();
	if (label === '' || label === '0')
		throw new MagentoError(
			400,
			'The attribute option label is empty. Enter the value and try again.',
		);
	for (const { id, labels } of attribute.options.values()) {
		const own = labels.get(0) ?? '';
		if (own.length === label.length && own.toLowerCase() === label) return id;
	}
	return attribute.options.get(Number(label))?.id;
}

export const optionRoutes: Route[] = [
	route(
		'GET /V1/products/attributes/:attributeCode/options',
		{ attributeCode: text },
		({ attributeCode }, { state, store }) =>
			presentOptions(state.attributes.require(attributeCode), store.id),
	),
	route(
		'POST /V1/products/attributes/:attributeCode/options',
		{ attributeCode: text, option: optionInput },
		({ attributeCode, option }, { state }) => {
			const attribute = attributeWithOptions(attributeCode, state);
			if (optionNamed(attribute, option) !== undefined)
				throw new MagentoError(400, 'Admin store attribute option label "%1" is already exists.', [
					option.label,
				]);
			return String(writeOption(attribute, { ...option, label: option.label?.trim() }, state));
		},
	),
	route(
		'PUT /V1/products/attributes/:attributeCode/options/:optionId',
		{ attributeCode: text, optionId: int, option: optionInput },
		({ attributeCode, optionId, option }, { state }) => {
			const attribute = attributeWithOptions(attributeCode, state);
			const namesake = optionNamed(attribute, option);
			if (!attribute.options.has(optionId))
				throw new MagentoError(400, "The '%1' attribute doesn't include an option id '%2'.", [
					attributeCode,
					optionId,
				]);
			if (namesake !== undefined && namesake !== optionId)
				throw new MagentoError(400, "Admin store attribute option label '%1' is already exists.", [
					option.label,
				]);
			writeOption(attribute, { ...option, label: option.label?.trim() }, state, optionId);
			return true;
		},
	),
	route(
		'DELETE /V1/products/attributes/:attributeCode/options/:optionId',
		{ attributeCode: text, optionId: text },
		({ attributeCode, optionId }, { state }) => {
			const attribute = attributeWithOptions(attributeCode, state);
			if (!attribute.options.delete(Number(optionId)))
				throw new MagentoError(404, 'The "%1" attribute doesn\'t include an option with "%2" ID.', [
					attributeCode,
					optionId,
				]);
			for (const { values } of state.products.all)
				for (const storeId of values.storesWith(attribute.code)) {
					const ids = values.get(attribute.code, storeId)?.split(',') ?? [];
					if (ids.includes(optionId))
						values.set(attribute.code, storeId, ids.filter((id) => id !== optionId).join() || null);
				}
			return true;
		},
	),
];
