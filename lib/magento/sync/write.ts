import { inParallel } from '../../collections';
import { failsAlone } from '../../errors';
import { isDoubtful } from '../../sync/plan';
import { CONCURRENT_CALLS } from '../client';
import { setPrices } from '../prices';
import type { Product } from '../products';
import type { Context, ProductPlan } from './context';
import { rawValue } from './record-values';
import { saveGlobal, saveView } from './save';
import { linkVariants } from './variants';
import { mayGoStale, readView, viewValues } from './views';

const UNANSWERED_IN_A_ROW_MAX = 2 * CONCURRENT_CALLS;

async function attempt(plans: ProductPlan[], work: () => Promise<void>): Promise<void> {
	try {
		await work();
	} catch (error) {
		if (!failsAlone(error) && !isDoubtful(error)) throw error;
		for (const plan of plans) plan.failure = error;
	}
}

/** With the store down, each further write would only wait through its own retries. */
async function forEach(
	plans: ProductPlan[],
	work: (plan: ProductPlan) => Promise<void>,
): Promise<void> {
	let unanswered: ProductPlan[] = [];
	await inParallel(
		plans.filter(({ failure }) => !failure),
		CONCURRENT_CALLS,
		async (plan) => {
			if (unanswered.length >= UNANSWERED_IN_A_ROW_MAX)
				return void (plan.failure = unanswered[0].failure);
			await attempt([plan], async () => work(plan));
			unanswered = isDoubtful(plan.failure) ? [...unanswered, plan] : [];
		},
	);
}

const isPriceOnly = ({ changes, values }: ProductPlan): boolean =>
	values.size === 1 && changes.every(({ field, scope }) => field === 'price' && !scope);

/** Hundreds of prices take as long as one product save. */
async function writePrices({ client }: Context, plans: ProductPlan[]): Promise<void> {
	const rows = plans.map(({ listing, values }) => ({
		sku: listing.sku.trim(),
		price: Number(values.get('price')),
		store_id: 0,
	}));
	await attempt(plans, async () => {
		const refused = await setPrices(client, 'base-prices', rows);
		for (const [index, plan] of plans.entries()) plan.failure = refused.get(rows[index]);
	});
}

async function writeViews(
	context: Context,
	plans: ProductPlan[],
	saved: Map<ProductPlan, Product>,
): Promise<void> {
	for (const [index, view] of context.views.entries()) {
		const translated = plans.filter(({ views, failure }) => views.length > 0 && !failure);
		// What a view showed before the global save is compared with the global values of that time.
		const doubtful = new Set(
			translated.filter(
				(plan) => mayGoStale(plan, plan.views[index]) || (plan.held && plan.images),
			),
		);
		const reread = await readView(context, view, [...doubtful]);
		await forEach(translated, async (plan) => {
			const global = saved.get(plan) ?? plan.held;
			if (!global) return;
			const planned = plan.views[index];
			const held = doubtful.has(plan) ? reread.get(plan.id) : (planned.held ?? global);
			const viewPlan = { ...planned, held };
			const values = viewValues(context, plan, viewPlan, global);
			await saveView(context, plan, viewPlan, values, global);
		});
	}
}

/** Global values come first, so whatever a killed run leaves is a difference that the next one sees. */
export async function writeProducts(context: Context, plans: ProductPlan[]): Promise<void> {
	const due = plans.filter(({ changes, failure }) => changes.length > 0 && !failure);
	const goesInBulk = (plan: ProductPlan): boolean =>
		!context.settings.savePricesSingly && isPriceOnly(plan);
	const whole = due.filter((plan) => !goesInBulk(plan));
	const saved = new Map<ProductPlan, Product>();
	const save = async (plan: ProductPlan): Promise<void> => {
		linkVariants(context, plan);
		const product = await saveGlobal(context, plan);
		if (!product) return;
		saved.set(plan, product);
		// After a clash the key is another, and the views that follow it must follow that one.
		const [planned, key] = [plan.wanted.get('url_key'), rawValue(product, 'url_key')];
		if (planned === undefined || planned === key) return;
		for (const { wanted } of [plan, ...plan.views])
			if (wanted.get('url_key') === planned) wanted.set('url_key', key);
	};
	await writePrices(context, due.filter(goesInBulk));
	await forEach(
		whole.filter(({ listing }) => !listing.model),
		save,
	);
	await forEach(
		whole.filter(({ listing }) => listing.model),
		save,
	);
	await writeViews(context, whole, saved);
}
