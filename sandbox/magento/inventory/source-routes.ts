import { MagentoError } from '../rest/errors';
import { anything, float, int, listOf, object, routesFor, text } from '../rest/input';
import type { Read } from '../rest/input';
import type { Json, Route, RouteCall } from '../rest/route';
import { readCriteria } from '../search/criteria';
import { searchRecords } from '../search/search';
import type { MagentoState } from '../state';
import { DEFAULT_SOURCE } from './source-items';
import type { SourceItem } from './source-items';
import { applyStock } from './stock';

const route = routesFor('Magento_InventoryApi::source');

const sourceItems = listOf(
	object('InventoryApi/Api/Data/SourceItemInterface', {
		sku: text,
		source_code: text,
		quantity: float,
		status: int,
		extension_attributes: anything,
	}),
);

type Rows = Read<typeof sourceItems>;

const SOURCE = {
	source_code: DEFAULT_SOURCE,
	name: 'Default Source',
	enabled: true,
	description: 'Default Source',
	latitude: 0,
	longitude: 0,
	country_id: 'US',
	postcode: '00000',
	use_default_carrier_config: true,
	carrier_links: [],
	extension_attributes: { is_pickup_location_active: false, frontend_name: '' },
};

function faultsOf({ sku, source_code, quantity, status }: Rows[number]): MagentoError[] {
	const [empty, numeric] = ['"%field" can not be empty.', '"%field" should be numeric.'];
	const checks: [failed: boolean, field: string, message: string][] = [
		[!sku?.trim(), 'sku', empty],
		[!source_code?.trim(), 'source_code', empty],
		[typeof quantity !== 'number', 'quantity', numeric],
		[typeof status !== 'number', 'status', numeric],
		[![0, 1].includes(status ?? 0), 'status', '"%field" should a known status.'],
	];
	return checks
		.filter(([failed]) => failed)
		.map(([, field, message]) => new MagentoError(400, message, { field }));
}

function checkRows(rows: Rows): void {
	const faults = rows.flatMap(faultsOf);
	if (faults.length > 0) {
		const summary = faults.map((fault) => fault.filledMessage()).join(', ');
		const details = faults.map((fault) => fault.toBody());
		throw new MagentoError(400, `Validation Failed: ${summary}`, undefined, details);
	}
	if (rows.some((row) => row.source_code !== DEFAULT_SOURCE))
		throw new MagentoError(400, 'Could not save Source Item');
}

function mirrorToStock({ sku, quantity, status }: SourceItem, state: MagentoState): void {
	const product = state.products.bySku(sku);
	if (!product || product.typeId === 'configurable') return;
	const draft = { ...product };
	applyStock(draft, { qty: quantity, is_in_stock: status === 1 }, state, false);
	state.products.put(draft);
}

function requireRows(rows: Rows): Rows {
	if (rows.length === 0) throw new MagentoError(400, 'Input data is empty');
	return rows;
}

/** The rows worth searching: a filter on SKUs needs no pass over all of them. */
function candidateRows(call: RouteCall): Json[] {
	const { sourceItems: held } = call.state;
	const [bySku] = readCriteria(call)
		.filter_groups.flatMap(({ filters }) => (filters.length === 1 ? filters : []))
		.filter(({ field, condition_type }) => field === 'sku' && /^(eq|in)$/.test(condition_type));
	const skus = bySku?.value ? [bySku.value, ...bySku.value.split(',')] : undefined;
	const items = skus ? [...new Set(skus.flatMap((sku) => held.bySku(sku) ?? []))] : held.all;
	return items.map(({ sku, ...rest }) => ({ sku, source_code: DEFAULT_SOURCE, ...rest }));
}

export const sourceRoutes: Route[] = [
	route('GET /V1/inventory/sources', {}, (_, call) =>
		call.query.size === 0
			? { items: [SOURCE], search_criteria: { filter_groups: [] }, total_count: 1 }
			: searchRecords(call, [SOURCE], Object.keys(SOURCE)),
	),
	route('GET /V1/inventory/source-items', {}, (_, call) =>
		searchRecords(call, candidateRows(call), ['sku', 'source_code', 'quantity', 'status']),
	),
	route('POST /V1/inventory/source-items', { sourceItems }, (sent, { state }) => {
		checkRows(requireRows(sent.sourceItems));
		for (const { sku, quantity, status } of sent.sourceItems) {
			const item = { sku: sku ?? '', quantity: quantity ?? 0, status: status ?? 0 };
			state.sourceItems.put(item);
			mirrorToStock(item, state);
		}
		return [];
	}),
	route('POST /V1/inventory/source-items-delete', { sourceItems }, (sent, { state }) => {
		for (const { sku, source_code } of requireRows(sent.sourceItems)) {
			if (!sku || source_code !== DEFAULT_SOURCE) continue;
			state.sourceItems.removeSku(sku);
			mirrorToStock({ sku, quantity: 0, status: 0 }, state);
		}
		return [];
	}),
];
