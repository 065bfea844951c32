import { createHash } from 'node:crypto';

import type { Entry } from '../api/entry';
import {
	atLeast,
	children,
	CRUD,
	each,
	many,
	notEmpty,
	one,
	ORGANIZATION,
	OWNER,
	required,
	timestamps,
} from '../api/schema';
import type { ResourceType } from '../api/schema';
import { money } from '../api/values';
import type { OroState } from '../state';
import type { Row } from '../store';

const rowTotal = ({ values }: Row) => Number(values.value) * Number(values.quantity);

function updateTotals(state: OroState, order?: Row, without?: Row): void {
	if (!order) return;
	const lines = state.find('orderlineitems', 'order', order.id).filter((line) => line !== without);
	const subtotal = lines.reduce((sum, line) => sum + rowTotal(line), 0);
	const { overriddenShippingCostAmount, estimatedShippingCostAmount } = order.values;
	const shipping = Number(overriddenShippingCostAmount ?? estimatedShippingCostAmount ?? 0);
	state.update(order, { subtotalValue: money(subtotal), totalValue: money(subtotal + shipping) });
}

/** A line keeps these copies when its product is deleted. */
function copyProduct(entry: Entry): void {
	const [product] = entry.linked('product');
	const [order] = entry.has('orders') ? entry.linked('orders') : [];
	if (order) entry.set({ order: order.id });
	if (product) entry.set({ productSku: product.values.sku, productName: product.values.name });
	const { productSku, productUnit } = entry.row.values;
	const checksum = createHash('sha1').update(`${productSku}|${productUnit}`).digest('hex');
	entry.set({ productUnitCode: productUnit, checksum });
}

const orderOf = (line: Row, state: OroState) => state.get('orders', line.values.order);

export const ORDER_TYPES: ResourceType[] = [
	{
		name: 'orders',
		actions: [...CRUD, 'batch'],
		fields: {
			...each('identifier poNumber', { kind: 'string', filter: 'anyCase' }),
			customerNotes: { kind: 'text' },
			shipUntil: { kind: 'date' },
			currency: { kind: 'string', checks: [required()] },
			...each('subtotalWithDiscountsValue subtotalWithDiscounts', {
				kind: 'money',
				ignored: 'always',
				read: (row) => row.values.subtotalValue,
			}),
			...each('subtotalValue totalValue', { kind: 'money', ignored: 'always' }),
			...each('shippingMethod shippingMethodType sourceEntityIdentifier', { kind: 'string' }),
			...each('estimatedShippingCostAmount overriddenShippingCostAmount', { kind: 'money' }),
			totalDiscountsAmount: { kind: 'money', ignored: 'always' },
			...each('external disablePromotions', { kind: 'boolean', default: false }),
			...timestamps(true),
			externalId: { kind: 'string', filter: 'list' },
			...each('discount shippingDiscount', { kind: 'float', default: 0, ignored: 'always' }),
			createdBy: one('users'),
			...each('billingAddress shippingAddress', one('orderaddresses', { owns: true })),
			lineItems: children('orderlineitems', 'order', {
				checks: [notEmpty('Please add at least one Line Item')],
			}),
			discounts: many('orderdiscounts'),
			shippingTrackings: many('ordershippingtrackings'),
			parent: one('orders'),
			subOrders: many('orders', { inverse: 'parent' }),
			owner: OWNER,
			organization: ORGANIZATION,
			customerUser: one('customerusers'),
			customer: one('customers', { checks: [required()] }),
			paymentTerm: one('paymentterms'),
			source: one('rfqs'),
			internalStatus: one('orderinternalstatuses', { default: 'open', ignored: 'always' }),
			orderSubtotals: many('ordersubtotals', { ignored: 'always' }),
			attachments: many('attachments'),
			documents: many('files', { owns: true }),
			activityNotes: many('notes'),
			activityEmails: many('emails'),
			status: one('orderstatuses'),
			shippingStatus: one('ordershippingstatuses', { default: 'not_shipped' }),
		},
		finish({ state, row }: Entry): void {
			state.update(row, { identifier: row.values.identifier ?? row.id });
			updateTotals(state, row);
		},
	},
	{
		name: 'orderlineitems',
		actions: CRUD,
		fields: {
			productSku: { kind: 'string', filter: true },
			...each('productName freeFormProduct productUnitCode', { kind: 'string' }),
			productVariantFields: { kind: 'array', default: [] },
			quantity: { kind: 'float', checks: [required(), atLeast(0)] },
			value: { kind: 'money', checks: [required(), atLeast(0)] },
			currency: { kind: 'string', checks: [required()] },
			priceType: { kind: 'integer', default: 10 },
			shipBy: { kind: 'date' },
			...each('fromExternalSource draftDelete', { kind: 'boolean', default: false }),
			comment: { kind: 'text' },
			...each('shippingMethod shippingMethodType', { kind: 'string' }),
			shippingEstimateAmount: { kind: 'money' },
			checksum: { kind: 'string', ignored: 'always' },
			...timestamps(),
			rowTotalDiscountAmount: { kind: 'money', default: '0.0000', ignored: 'always' },
			...each(
				'rowTotalAfterDiscountIncludingTax rowTotalAfterDiscountExcludingTax rowTotalAfterDiscount',
				{ kind: 'money', ignored: 'always', read: (row) => money(rowTotal(row)) },
			),
			orders: many('orders', { read: ({ values }) => values.order ?? values.orders }),
			...each('product parentProduct', one('products')),
			productUnit: one('productunits', { checks: [required()] }),
			kitItemLineItems: many('orderproductkititemlineitems'),
			freeFormTaxCode: one('producttaxcodes'),
		},
		complete: copyProduct,
		finish: ({ state, row }) => updateTotals(state, orderOf(row, state)),
		beforeDelete: (row, state) => updateTotals(state, orderOf(row, state), row),
	},
	{
		name: 'orderaddresses',
		actions: CRUD,
		fields: {
			...each('street city postalCode', { kind: 'string', checks: [required()] }),
			...each(
				'label street2 organization phone customRegion namePrefix firstName middleName lastName nameSuffix',
				{ kind: 'string' },
			),
			...timestamps(),
			country: one('countries', { checks: [required()] }),
			region: one('regions'),
		},
	},
];
