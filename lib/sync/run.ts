import type { Listing, MappedStructure } from '../catalog/listing';
import { Mapping } from '../catalog/mapping';
import type { MappingSettings } from '../catalog/mapping';
import { readAhead } from '../collections';
import { Pass } from './pass';
import type { OpenStore, Owned, Run, Scope, Source, SourceCatalog, Store } from './ports';
import { Removal } from './removal';
import type { RemovalSettings } from './removal';
import { Report } from './report';
import type { Summary } from './report';
import { fingerprintOf, nextState, usableState } from './state';
import type { SyncState } from './state';

export interface SyncSettings {
	/** `all` by default. */
	mode?: Summary['mode'];
	/** For the mode `input`: SKUs, ids or model codes. */
	keys?: string[];
	preview?: boolean;
	mapping?: MappingSettings;
	removal?: RemovalSettings;
	/** Whether the report lists each change. A preview always does. */
	listChanges?: boolean;
	/** What the last run returned. */
	state?: unknown;
	/** Called before a write that leaves work elsewhere. Should the run then fail, `state` is void. */
	onStateAtRisk?(): void;
	/** Whatever else decides what is synced where: the selection, the store's settings, both addresses. */
	identity?: string;
	/** Called after each page. */
	onProgress?(summary: Summary): void;
	signal?: AbortSignal;
}

export interface SyncResult {
	report: Report;
	/** To be given to the next run. */
	state: unknown;
}

/** What changes a product's place in the store without changing the product. Labels do not. */
function outline({
	locales,
	currencies,
	fields,
	families,
	categories,
}: MappedStructure): unknown[] {
	return [
		locales,
		currencies,
		fields.map(({ code, type, source }) => [code, type, source]),
		families.map(({ code, attributes, labelAttribute, imageAttribute }) => [
			code,
			attributes,
			labelAttribute,
			imageAttribute,
		]),
		categories?.map(({ code, parent }) => `${parent}/${code}`).sort(),
	];
}

function removalFor(
	catalog: SourceCatalog,
	store: OpenStore,
	run: Run,
	settings?: RemovalSettings,
): Removal | undefined {
	if (!settings || settings.action === 'keep') return undefined;
	if (store.marked)
		return new Removal(catalog, store, store.marked, { ...settings, action: settings.action }, run);
	run.report.warn(
		{},
		"Nothing was removed: without a marker attribute, our products cannot be told from the store's own.",
		'Create a text attribute in the store, and name it in the options.',
	);
	return undefined;
}

function scopesFor(mode: Summary['mode'], keys: string[], state?: SyncState): Scope[] {
	if (mode === 'input') return [{ keys }];
	if (mode === 'changes' && state)
		return [{ changedSince: new Date(state.watermark) }, { keys: state.retry }];
	return [{}];
}

/** The keys that name no product of the pass. An id may have its kind in front: `model:`. */
function keysNotMet(keys: string[], pass: Pass): string[] {
	const ids = new Set([...pass.seen.values()].map(({ id }) => id.toLowerCase()));
	return keys.filter((key) => !pass.has(key) && !ids.has(key.toLowerCase()));
}

async function removeGone(
	removal: Removal,
	pass: Pass,
	store: OpenStore,
	mode: Summary['mode'],
	keys: string[],
): Promise<void> {
	if (mode !== 'input')
		return removal.afterPass(
			pass,
			(): boolean => mode === 'all' || pass.seen.size > 0,
			mode === 'all',
		);
	const notMet = new Set(keysNotMet(keys, pass).map((key) => store.skuKey(key)));
	if (notMet.size === 0 && pass.emptied.size === 0) return;
	const isNamed = ({ id, sku }: Owned): boolean =>
		notMet.has(store.skuKey(sku)) || notMet.has(store.skuKey(id));
	return removal.afterPass(pass, isNamed, false);
}

/** Reads, maps, compares and writes, a page at a time. An unchanged catalog causes no write. */
export async function syncCatalog(
	source: Source,
	target: Store,
	settings: SyncSettings = {},
): Promise<SyncResult> {
	const { mode = 'all', keys = [], preview = false, signal } = settings;
	const report = new Report({ preview, mode }, preview || settings.listChanges === true);
	const { summary } = report;
	const catalog = await source.open();
	const mapping = new Mapping(catalog.structure, settings.mapping);
	const run: Run = { preview, report, download: async (media) => catalog.download(media) };
	const store = await target.open(mapping.structure, run);
	if (!mapping.structure.fields.some(({ code }) => code === 'price')) {
		report.warn(
			{},
			'No attribute is mapped to the price, so only products that have a price in the store are enabled.',
			'If the PIM holds prices, map their attribute to "price".',
		);
	}
	if (mode === 'structure') return { report, state: settings.state };

	const fingerprint = fingerprintOf(
		settings.identity,
		settings.mapping,
		store.signature,
		outline(mapping.structure),
	);
	const before = usableState(settings.state, fingerprint);
	const removal = removalFor(catalog, store, run, settings.removal);
	if (mode !== 'input') await removal?.listOwned();
	// A deleted variant does not mark its model as changed, so only a whole pass sets that right.
	if (mode === 'changes' && (!before || (await removal?.findsDeleted()))) summary.mode = 'all';

	const pass = new Pass(catalog, store, run, settings.onStateAtRisk);
	async function* listingsOf(scope: Scope): AsyncGenerator<Listing[]> {
		for await (const page of readAhead(catalog.pages(scope))) {
			const listings = page.map((product) => mapping.toListing(product));
			store.prefetch?.(listings);
			yield listings;
		}
	}
	const bring = async (scope: Scope): Promise<void> => {
		if (scope.keys?.length === 0) return;
		// One page is written, the next is read from the store, and the one after from the source.
		for await (const listings of readAhead(listingsOf(scope))) {
			signal?.throwIfAborted();
			await pass.bring(listings);
			settings.onProgress?.(summary);
		}
	};
	for (const scope of scopesFor(summary.mode, keys, before)) await bring(scope);
	// Links in the store stay with the SKU, so products that did not change may now link wrongly.
	if (summary.mode === 'changes' && pass.skuChangedHands) {
		summary.mode = 'all';
		await bring({});
	}
	await bring({ keys: [...pass.formerParents].filter((sku) => !pass.has(sku)) });
	await store.finish?.();

	if (summary.mode === 'all' && pass.seen.size === 0) {
		report.warn(
			{},
			'The selection holds no product, so nothing was written or removed.',
			'Check the channel, the families, the categories and the completeness.',
		);
	} else if (removal) {
		await removeGone(removal, pass, store, summary.mode, keys);
	}

	const structureFailed = Object.values(summary.structure).some(({ failed }) => failed > 0);
	if (preview || mode === 'input' || structureFailed) return { report, state: settings.state };
	return { report, state: nextState(before, fingerprint, catalog.openedAt, report.retrySkus) };
}
