import { MagentoError } from '../../rest/errors';
import { anything, bool, float, int, listOf, object, optional, text } from '../../rest/input';
import type { Reader } from '../../rest/input';
import type { Json } from '../../rest/route';
import type { MagentoState } from '../../state';
import { cents, sumOf } from '../money';
import type { Comment, Order, OrderLine } from '../orders/order';
import { nextIncrementId, salesOf } from '../records';
import type { DocumentKind } from '../records';

/** An invoice, a shipment or a credit memo. */
export interface SalesDocument {
	id: number;
	kind: DocumentKind;
	order: Order;
	/** The reply, less what can change later. */
	fields: Json;
	updatedAt: string;
	emailSent: boolean;
	comments: Comment[];
}

export interface Shipment extends SalesDocument {
	tracks: (Json & { entity_id: number })[];
}

export interface Portion {
	line: OrderLine;
	qty: number;
}

export const TYPE_NAMES = { invoice: 'Invoice', shipment: 'Shipment', creditmemo: 'Creditmemo' };

/** The arguments that the calls to invoice, ship and refund an order share. */
export interface Creation {
	orderId: number;
	items: { order_item_id?: number | null; qty?: number | null }[] | undefined;
	notify: boolean | undefined;
	appendComment: boolean | undefined;
	comment: { comment?: string | null; is_visible_on_front?: number | null } | undefined;
}

export function creationReaders(kind: DocumentKind): {
	[Name in keyof Creation]: Reader<Creation[Name]>;
} {
	const type = `Sales/Api/Data/${TYPE_NAMES[kind]}`;
	const item = { order_item_id: int, qty: float, extension_attributes: anything };
	const comment = { comment: text, is_visible_on_front: int, extension_attributes: anything };
	return {
		orderId: int,
		items: optional(listOf(object(`${type}ItemCreationInterface`, item))),
		notify: optional(bool),
		appendComment: optional(bool),
		comment: optional(object(`${type}CommentCreationInterface`, comment)),
	};
}

/** With no items sent, all that is open is taken. Items of no line of the order are passed over. */
export function portionsOf(
	order: Order,
	{ items = [] }: Creation,
	open: (line: OrderLine) => number,
): Portion[] {
	const asked = new Map(
		items.map(({ order_item_id, qty }) => [order_item_id, Math.trunc(qty ?? 0)]),
	);
	return order.lines
		.map((line) => ({ line, qty: asked.size ? (asked.get(line.id) ?? 0) : open(line) }))
		.filter(({ qty }) => qty > 0);
}

export const subtotalOf = (portions: Portion[]): number =>
	sumOf(portions, ({ line, qty }) => cents(line.price * qty));

export function refuseFaults(kind: DocumentKind, checks: (string | false)[]): void {
	const faults = checks.filter(Boolean);
	if (!faults.length) return;
	throw new MagentoError(
		400,
		[`${TYPE_NAMES[kind]} Document Validation Error(s):`, ...faults].join('\n'),
	);
}

export function mailDocument(state: MagentoState, document: SalesDocument, comment?: string): void {
	const { kind, order, id } = document;
	salesOf(state).mails.push({ template: kind, to: order.email, entityId: id, comment });
	if (!document.emailSent) document.updatedAt = state.timestamp();
	document.emailSent = true;
}

export function commentOn(
	state: MagentoState,
	document: SalesDocument,
	sent: Partial<Record<'is_customer_notified' | 'is_visible_on_front', number | null>> & {
		comment: string;
	},
): Comment {
	const comment = {
		is_customer_notified: sent.is_customer_notified ?? null,
		parent_id: document.id,
		comment: sent.comment,
		is_visible_on_front: sent.is_visible_on_front ?? 0,
		created_at: state.timestamp(),
		entity_id: state.nextId(`sales_${document.kind}_comment`),
	};
	document.comments.push(comment);
	return comment;
}

interface Draft {
	kind: DocumentKind;
	order: Order;
	portions: Portion[];
	fields: Json;
	itemFields(portion: Portion): Json;
}

/** Numbers a checked draft, and adds the comment and sends the mail that the call asked for. */
export function issueDocument(state: MagentoState, draft: Draft, sent: Creation): SalesDocument {
	const { kind, order } = draft;
	const id = state.nextId(`sales_${kind}`);
	const fields = {
		...draft.fields,
		billing_address_id: order.billingAddress.entity_id,
		created_at: state.timestamp(),
		entity_id: id,
		increment_id: nextIncrementId(state, kind, order.store.id),
		order_id: order.id,
		shipping_address_id: order.shippingAddress?.entity_id,
		store_id: order.store.id,
		items: draft.portions.map((portion) => ({
			...draft.itemFields(portion),
			entity_id: state.nextId(`sales_${kind}_item`),
			name: portion.line.name,
			parent_id: id,
			product_id: portion.line.productId,
			sku: portion.line.sku,
			order_item_id: portion.line.id,
			qty: portion.qty,
		})),
	};
	const document = {
		id,
		kind,
		order,
		fields,
		updatedAt: fields.created_at,
		emailSent: false,
		comments: [],
	};
	const comment = sent.comment?.comment ?? undefined;
	const mailsComment = Boolean(sent.notify && sent.appendComment);
	if (comment) {
		commentOn(state, document, {
			...sent.comment,
			comment,
			is_customer_notified: Number(mailsComment),
		});
	}
	if (sent.notify) mailDocument(state, document, mailsComment ? comment : undefined);
	return document;
}

export function presentDocument(document: SalesDocument | Shipment): Json {
	return {
		...document.fields,
		email_sent: document.emailSent ? 1 : undefined,
		updated_at: document.updatedAt,
		tracks: 'tracks' in document ? document.tracks : undefined,
		comments: document.comments,
	};
}
