import { int, routesFor } from '../../rest/input';
import type { Route } from '../../rest/route';
import type { MagentoState } from '../../state';
import { salesOf } from '../records';
import { childList, loadById, searchTable } from '../tables';
import { addComment, cancel, hold, statusHistory, unhold } from './actions';
import type { Order } from './order';
import { LINE_COLUMNS, ORDER_COLUMNS, presentLine, presentOrder } from './reply';

const loadOrder = (state: MagentoState, id: number): Order => loadById(salesOf(state).orders, id);

function allLines(state: MagentoState) {
	return salesOf(state).orders.flatMap((order) =>
		order.lines.map((line) => ({ id: line.id, reply: presentLine(order, line) })),
	);
}

function sendAgain(state: MagentoState, { id, email }: Order): boolean {
	salesOf(state).mails.push({ template: 'order', to: email, entityId: id });
	return true;
}

const view = routesFor('Magento_Sales::actions_view');

export const orderRoutes: Route[] = [
	view('GET /V1/orders', {}, (_, call) =>
		searchTable(call, salesOf(call.state).orders.map(presentOrder), ORDER_COLUMNS),
	),
	view('GET /V1/orders/items', {}, (_, call) =>
		searchTable(
			call,
			allLines(call.state).map(({ reply }) => reply),
			LINE_COLUMNS,
		),
	),
	view(
		'GET /V1/orders/items/:id',
		{ id: int },
		({ id }, { state }) => loadById(allLines(state), id).reply,
	),
	view('GET /V1/orders/:id', { id: int }, ({ id }, { state }) =>
		presentOrder(loadOrder(state, id)),
	),
	view(
		'GET /V1/orders/:id/statuses',
		{ id: int },
		({ id }, { state }) => loadOrder(state, id).status ?? [],
	),
	view('GET /V1/orders/:id/comments', { id: int }, ({ id }, { state }) =>
		childList(id, salesOf(state).orders.find((order) => order.id === id)?.history ?? []),
	),
	routesFor('Magento_Sales::comment')(
		'POST /V1/orders/:id/comments',
		{ id: int, statusHistory },
		(sent, { state }) => addComment(state, loadOrder(state, sent.id), sent.statusHistory),
	),
	...Object.entries({ cancel, hold, unhold, emails: sendAgain }).map(([name, act]) =>
		routesFor(`Magento_Sales::${name}`)(
			`POST /V1/orders/:id/${name}`,
			{ id: int },
			({ id }, { state }) => act(state, loadOrder(state, id)),
		),
	),
];
