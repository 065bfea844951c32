import { MagentoError } from '../../rest/errors';
import { anything, float, int, listOf, object, optional, routesFor, text } from '../../rest/input';
import type { Read } from '../../rest/input';
import type { Json, Route } from '../../rest/route';
import type { MagentoState } from '../../state';
import { takeFromStock } from '../checkout/offers';
import { sumOf } from '../money';
import { changeOrder, enterState, hasLinesToShip, qtyToShip } from '../orders/order';
import type { Order, OrderLine } from '../orders/order';
import { salesOf } from '../records';
import { loadById } from '../tables';
import { creationReaders, issueDocument, portionsOf, refuseFaults } from './document';
import type { Creation, Portion, Shipment } from './document';

const TRACK_READERS = {
	track_number: text,
	title: text,
	carrier_code: text,
	extension_attributes: anything,
};

const newTrack = object('Sales/Api/Data/ShipmentTrackCreationInterface', TRACK_READERS);
const track = object('Sales/Api/Data/ShipmentTrackInterface', {
	...TRACK_READERS,
	order_id: int,
	parent_id: int,
	entity_id: int,
	created_at: text,
	updated_at: text,
	weight: float,
	qty: float,
	description: text,
});

type Track = Read<typeof track>;

function saveTrack(state: MagentoState, shipment: Shipment, sent: Track): Json {
	const stored = shipment.tracks.find(({ entity_id }) => entity_id === sent.entity_id);
	const saved = {
		order_id: shipment.order.id,
		created_at: stored?.created_at ?? state.timestamp(),
		entity_id: stored?.entity_id ?? state.nextId('sales_shipment_track'),
		parent_id: shipment.id,
		updated_at: state.timestamp(),
		weight: sent.weight ?? null,
		qty: sent.qty ?? null,
		description: sent.description ?? null,
		track_number: sent.track_number,
		title: sent.title ?? null,
		carrier_code: sent.carrier_code,
	};
	if (stored) Object.assign(stored, saved);
	else shipment.tracks.push(saved);
	return saved;
}

function check(order: Order, portions: Portion[], tracks: Track[]): void {
	const isBarred = !order.shippingAddress || ['holded', 'canceled'].includes(order.state);
	refuseFaults('shipment', [
		isBarred
			? `A shipment cannot be created when an order has a status of ${order.status ?? ''}`
			: !hasLinesToShip(order) && 'The order does not allow a shipment to be created.',
		!portions.length && "You can't create a shipment without products.",
		...tracks.map(({ track_number }) => !track_number && 'Please enter a tracking number.'),
	]);
	if (tracks.some(({ carrier_code }) => !carrier_code)) {
		throw new MagentoError(400, 'Could not save a shipment, see error log for details');
	}
}

/** Magento\Sales\Model\ShipOrder. A quantity above what is left is cut down, not refused. */
function ship(state: MagentoState, sent: Creation, tracks: Track[]): string {
	const sales = salesOf(state);
	const order = loadById(sales.orders, sent.orderId);
	const open = (line: OrderLine) => (line.virtual ? 0 : qtyToShip(line));
	const portions = portionsOf(order, sent, open)
		.map(({ line, qty }) => ({ line, qty: Math.min(qty, open(line)) }))
		.filter(({ qty }) => qty > 0);
	check(order, portions, tracks);

	changeOrder(state, order, () => {
		for (const { line, qty } of portions) {
			line.shipped += qty;
			takeFromStock(state, line, qty);
		}
		if (order.state === 'new') enterState(order, 'processing');
	});
	const fields = {
		customer_id: order.buyer.id ?? undefined,
		packages: [],
		total_qty: sumOf(portions, ({ qty }) => qty),
		extension_attributes: state.msi ? { source_code: 'default' } : undefined,
	};
	const itemFields = ({ line: { price, weight } }: Portion) => ({ price, weight });
	const document = issueDocument(
		state,
		{ kind: 'shipment', order, portions, fields, itemFields },
		sent,
	);
	const shipment: Shipment = { ...document, tracks: [] };
	for (const each of tracks) saveTrack(state, shipment, each);
	sales.shipment.push(shipment);
	return String(shipment.id);
}

const route = routesFor('Magento_Sales::shipment');

export const shipmentRoutes: Route[] = [
	routesFor('Magento_Sales::ship')(
		'POST /V1/order/:orderId/ship',
		{ ...creationReaders('shipment'), tracks: optional(listOf(newTrack)) },
		(sent, { state }) => ship(state, sent, sent.tracks ?? []),
	),
	route('POST /V1/shipment/track', { entity: track }, ({ entity }, { state }) => {
		const shipment = salesOf(state).shipment.find(
			({ id, order }) => id === entity.parent_id && order.id === entity.order_id,
		);
		if (!shipment || !entity.track_number || !entity.carrier_code) {
			throw new MagentoError(400, 'Could not save the shipment tracking.');
		}
		return saveTrack(state, shipment, entity);
	}),
	route('DELETE /V1/shipment/track/:id', { id: int }, ({ id }, { state }) => {
		for (const shipment of salesOf(state).shipment) {
			shipment.tracks = shipment.tracks.filter(({ entity_id }) => entity_id !== id);
		}
		return true;
	}),
];
