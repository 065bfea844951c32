import type { Product } from '../catalog/model';
import { inParallel, readAhead } from '../collections';
import { InputError, failsAlone, isApiError } from '../errors';
import { changesBetween } from './plan';
import type { HeldProduct, Source, Store } from './ports';
import { Report } from './report';
import type { Outcome } from './report';

const PARALLEL_WRITES = 4;
const WRITE_ATTEMPTS = 3;

/** Brings one product to the store. A write whose reply was lost is looked up before it is repeated. */
async function reconcile<Held extends HeldProduct>(
	store: Store<Held>,
	product: Product,
	found: Held | undefined,
	report: Report,
): Promise<Outcome> {
	const wanted = store.express(product, found, report);
	let held = found;
	for (let attempt = 1; ; attempt++) {
		const changes = changesBetween(held?.fields ?? {}, wanted);
		if (changes.length === 0 && attempt === 1) return 'unchanged';
		try {
			if (changes.length > 0) await store.write({ product, held, changes });
			return found ? 'updated' : 'created';
		} catch (error) {
			const doubtful = isApiError(error, 'unavailable') && error.facts.mayHaveApplied;
			if (!doubtful || attempt === WRITE_ATTEMPTS) throw error;
			await store.pause(attempt);
			held = (await store.read([product])).get(store.skuKey(product.sku));
		}
	}
}

/** Reads, compares and writes a page at a time. An unchanged catalog causes no write. */
export async function syncCatalog<Held extends HeldProduct>(
	source: Source,
	store: Store<Held>,
): Promise<Report> {
	const report = new Report();
	const catalog = await source.open(store.market);
	await store.prepare(catalog.categories, report);

	const firstSkus = new Map<string, string>();
	const isFirstWithItsSku = ({ sku }: Product): boolean => {
		const twin = firstSkus.get(store.skuKey(sku));
		if (twin === undefined) firstSkus.set(store.skuKey(sku), sku);
		else
			report.fail(
				{ sku },
				new InputError(
					`The store cannot tell the SKU "${sku}" from "${twin}"`,
					'Rename one of the two in the PIM.',
				),
			);
		return twin === undefined;
	};

	for await (const page of readAhead(catalog.pages())) {
		const products = page.filter(isFirstWithItsSku);
		const held = await store.read(products);
		await inParallel(products, PARALLEL_WRITES, async (product) => {
			try {
				report.summary[
					await reconcile(store, product, held.get(store.skuKey(product.sku)), report)
				]++;
			} catch (error) {
				if (!failsAlone(error)) throw error;
				report.fail({ sku: product.sku }, error);
			}
		});
	}
	return report;
}
