import { isApiError } from '../../errors';
import type { Product } from '../products';
import type { Context, ProductPlan, Values, ViewPlan } from './context';
import { dropUploads, fetchImages, galleryOf, removedImageIds, reorderedIn } from './gallery';
import { bodyOf, rawValue } from './record-values';
import { hashedUrlKey } from './url-keys';
import { imageRoles, readView, withUrlKey } from './views';

const URL_KEY_CLASH = /URL key for specified store already exists/;
const BAD_IMAGE = /\bimage\b/i;

const refusalOf = (error: unknown): string =>
	isApiError(error, 'rejected') ? (error.facts.vendorMessage ?? '') : '';

/** A hidden product claims no URL, so the keys that its views hold can clash once it is shown. */
async function hashViewKeys(
	{ saver }: Context,
	{ id, held, listing, views }: ProductPlan,
): Promise<void> {
	for (const { view, held: inView } of views) {
		const key = rawValue(inView, 'url_key');
		if (!held || key === null) continue;
		if (key === rawValue(held, 'url_key') && inView?.name === held.name) continue;
		const values = imageRoles(inView, held).set('url_key', hashedUrlKey(key, listing.id));
		await saver.save({ id, sku: held.sku, ...bodyOf(values) }, view.code);
	}
}

/** Saves, and after a clash of URL keys once more with a hashed key. */
async function saveValues(
	context: Context,
	plan: ProductPlan,
	values: Values,
	{ members, storeView }: { members?: object; storeView?: string },
): Promise<Product> {
	const send = async (): Promise<Product> => {
		const body = bodyOf(values);
		if (plan.categoryIds && !storeView)
			body.custom_attributes.push({ attribute_code: 'category_ids', value: plan.categoryIds });
		return context.saver.save(
			{ id: plan.id, sku: plan.listing.sku.trim(), ...members, ...body },
			storeView,
		);
	};
	try {
		return await send();
	} catch (error) {
		const key = values.get('url_key') ?? rawValue(plan.held, 'url_key');
		if (key === null || !URL_KEY_CLASH.test(refusalOf(error))) throw error;
		if (values.has('visibility')) await hashViewKeys(context, plan);
		const hashed = hashedUrlKey(key, plan.listing.id);
		values.set('url_key', hashed);
		const saved = await send();
		if (plan.wanted.has('url_key')) {
			plan.warnings.push({
				cause: `The URL key "${key}" is taken, so the product has "${hashed}"`,
				remedy: 'Give each product its own URL key in the PIM.',
			});
		}
		return saved;
	}
}

/** Magento keeps an image that has a role in a view, and says nothing (seen on 2.4.4). */
async function releaseImages(
	context: Context,
	plan: ProductPlan,
	saved: Product,
): Promise<Product> {
	const removed = removedImageIds(plan);
	const entries = saved.media_gallery_entries ?? [];
	const stuck = entries.filter(({ id }) => removed.includes(id));
	if (stuck.length === 0) return saved;
	const { id, sku } = saved;
	for (const view of context.structure.shop.views) {
		const inView = (await readView(context, view, [plan])).get(id);
		const roles = imageRoles(inView, saved);
		if ([...roles.keys()].some((role) => stuck.some(({ file }) => file === rawValue(inView, role))))
			await context.saver.save({ id, sku, ...bodyOf(roles) }, view.code);
	}
	const media_gallery_entries = entries.filter((entry) => !stuck.includes(entry));
	return context.saver.save({ id, sku, media_gallery_entries });
}

/** Saves all that is global at once. Gives the product as it then is, unless nothing was left to save. */
export async function saveGlobal(
	context: Context,
	plan: ProductPlan,
): Promise<Product | undefined> {
	const uploads = await fetchImages(context, plan);
	const save = async (): Promise<Product | undefined> => {
		const members = {
			...plan.members,
			...(Object.keys(plan.extension).length > 0 && { extension_attributes: plan.extension }),
			...(plan.images && { media_gallery_entries: galleryOf(plan, uploads) }),
		};
		if (Object.keys(members).length + plan.values.size === 0 && !plan.categoryIds) return undefined;
		// A save gives an empty attribute its default value, unless null is sent for it.
		const empty = [...plan.wanted].filter(([code, value]) => value === null && code !== 'price');
		return saveValues(context, plan, new Map([...empty, ...plan.values]), { members });
	};
	const saved = await save().catch(async (error: unknown) => {
		if (uploads.size === 0 || !BAD_IMAGE.test(refusalOf(error))) throw error;
		dropUploads(plan, uploads, refusalOf(error));
		return save();
	});
	if (!saved) return undefined;
	plan.id = saved.id;
	return releaseImages(context, plan, saved);
}

/** Saves nothing when the view is right already. */
export async function saveView(
	context: Context,
	plan: ProductPlan,
	viewPlan: ViewPlan,
	values: Values,
	global: Product,
): Promise<void> {
	const gallery = plan.images && reorderedIn(viewPlan.held, global);
	if (values.size === 0 && !gallery) return;
	const storeView = viewPlan.view.code;
	const all = new Map([
		...withUrlKey(values, viewPlan, global),
		...imageRoles(viewPlan.held, global),
	]);
	// A gallery sets the roles in the view, so the save without one comes last and frees them.
	if (gallery)
		await saveValues(context, plan, all, {
			storeView,
			members: { media_gallery_entries: gallery },
		});
	await saveValues(context, plan, all, { storeView });
}
