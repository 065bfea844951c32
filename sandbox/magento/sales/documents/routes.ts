import { MagentoError } from '../../rest/errors';
import { anything, int, object, routesFor, text } from '../../rest/input';
import type { Route } from '../../rest/route';
import type { MagentoState } from '../../state';
import { salesOf } from '../records';
import type { DocumentKind } from '../records';
import { childList, ENTITY_COLUMNS, loadById, searchTable, TOTAL_COLUMNS, words } from '../tables';
import { creditMemoRoutes } from './credit-memos';
import { commentOn, mailDocument, presentDocument, TYPE_NAMES } from './document';
import type { SalesDocument } from './document';
import { invoiceRoutes } from './invoices';
import { shipmentRoutes } from './shipments';

interface Layout {
	resource: string;
	/** Magento writes the path of one document in the plural for invoices alone. */
	one: string;
	addComment: string;
	columns: string[];
}

const COMMENT_READERS = {
	comment: text,
	is_customer_notified: int,
	is_visible_on_front: int,
	parent_id: int,
	entity_id: int,
	created_at: text,
	extension_attributes: anything,
};

function readingRoutes(
	kind: DocumentKind,
	{ resource, one, addComment, columns }: Layout,
): Route[] {
	const route = routesFor(resource);
	const all = (state: MagentoState): SalesDocument[] => salesOf(state)[kind];
	const entity = object(`Sales/Api/Data/${TYPE_NAMES[kind]}CommentInterface`, COMMENT_READERS);
	return [
		route(`GET /V1/${kind}s`, {}, (_, call) =>
			searchTable(call, all(call.state).map(presentDocument), [
				...ENTITY_COLUMNS,
				'order_id',
				...columns,
			]),
		),
		route(`GET /V1/${one}`, { id: int }, ({ id }, { state }) =>
			presentDocument(loadById(all(state), id)),
		),
		route(`GET /V1/${one}/comments`, { id: int }, ({ id }, { state }) =>
			childList(id, all(state).find((document) => document.id === id)?.comments ?? []),
		),
		route(`POST /V1/${one}/emails`, { id: int }, ({ id }, { state }) => {
			mailDocument(state, loadById(all(state), id));
			return true;
		}),
		route(`POST /V1/${addComment}`, { entity }, ({ entity: sent }, { state }) => {
			const { comment, parent_id } = sent;
			const document = all(state).find(({ id }) => id === parent_id);
			if (!document || !comment) throw new MagentoError(400, `Could not save the ${kind} comment.`);
			if (sent.is_customer_notified) {
				const { id, order } = document;
				salesOf(state).mails.push({
					template: `${kind}_comment`,
					to: order.email,
					entityId: id,
					comment,
				});
			}
			return commentOn(state, document, { ...sent, comment });
		}),
	];
}

export const documentRoutes: Route[] = [
	...invoiceRoutes,
	...shipmentRoutes,
	...creditMemoRoutes,
	...readingRoutes('invoice', {
		resource: 'Magento_Sales::sales_invoice',
		one: 'invoices/:id',
		addComment: 'invoices/comments',
		columns: [...TOTAL_COLUMNS, ...words('state total_qty transaction_id can_void_flag')],
	}),
	...readingRoutes('shipment', {
		resource: 'Magento_Sales::shipment',
		one: 'shipment/:id',
		addComment: 'shipment/:id/comments',
		columns: words('customer_id total_qty total_weight shipment_status'),
	}),
	...readingRoutes('creditmemo', {
		resource: 'Magento_Sales::sales_creditmemo',
		one: 'creditmemo/:id',
		addComment: 'creditmemo/:id/comments',
		columns: [...TOTAL_COLUMNS, ...words('state invoice_id transaction_id adjustment')],
	}),
];
