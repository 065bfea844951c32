import { imageFileName, imageMarkOf } from '../../catalog/images';
import type { Media } from '../../catalog/model';
import { failsAlone, unlessNotFound } from '../../errors';
import type { Change } from '../../sync/plan';
import type { Run } from '../../sync/ports';
import { recordPath } from '../bulk';
import type { OroClient } from '../client';
import { IMAGES_QUERY, imagesOf, saveImage } from '../product/images';
import type { Image } from '../product/images';
import { findBySku } from '../product/lookup';
import type { Draft } from './draft';
import type { OroPlan } from './plan';

const MAIN_ROLES = ['main', 'listing', 'additional'];
const OTHER_ROLES = ['additional'];

/** An upload has `media`, a change of roles has `held` and `roles`, and a removal only `held`. */
export interface ImageStep {
	change: Change;
	media?: Media;
	held?: Image;
	roles?: string[];
}

/** Only images with our mark are compared. The roles of the main image pass to a new one by themselves. */
export function draftImages(wanted: Media[], draft: Draft): ImageStep[] {
	const ours = draft.held
		? imagesOf(draft.held).filter(({ fileName }) => imageMarkOf(fileName))
		: [];
	const unused = new Set(ours);
	const steps = wanted.flatMap((media, position): ImageStep[] => {
		const name = imageFileName(media);
		const roles = position === 0 ? MAIN_ROLES : OTHER_ROLES;
		const held = ours.find(({ fileName }) => imageMarkOf(fileName) === imageMarkOf(name));
		if (!held) return [{ media, roles, change: { field: 'image', from: null, to: name } }];
		unused.delete(held);
		const from = held.roles.map((role) => role.name).sort();
		if (roles.every((role) => from.includes(role))) return [];
		const to = [...new Set([...from, ...roles])].sort();
		return [{ held, roles, change: { field: `roles of ${held.fileName}`, from, to } }];
	});
	for (const held of unused)
		steps.push({ held, change: { field: 'image', from: held.fileName, to: null } });
	draft.changes.push(...steps.map(({ change }) => change));
	return steps;
}

export async function deleteImage(client: OroClient, { id }: Image): Promise<void> {
	await unlessNotFound(client.request({ method: 'DELETE', path: recordPath('productimages', id) }));
}

async function carryOut(
	client: OroClient,
	run: Run,
	productId: string,
	{ media, held, roles }: ImageStep,
): Promise<void> {
	const file = media && { name: imageFileName(media), ...(await run.download(media)) };
	if (roles) await saveImage(client, productId, { file, held, roles });
	else if (held) await deleteImage(client, held);
}

/** An image that cannot be sent does not cost the product. */
export async function writeImages(
	client: OroClient,
	run: Run,
	{ listing, productId = '', images, draft }: OroPlan,
): Promise<void> {
	for (const step of images) {
		try {
			await carryOut(client, run, productId, step);
		} catch (error) {
			if (!failsAlone(error)) throw error;
			run.report.retryIfPassing(listing.sku, error);
			draft.changes.splice(draft.changes.indexOf(step.change), 1);
			const name = step.media?.fileName ?? step.held?.fileName;
			draft.warn(`The image "${name}" was not synced. ${error.message}`, error.remedy);
		}
	}
}

/**
 * Two runs at once can both upload an image. Gives the spare copies on the products that had an
 * upload. All runs keep the newest, which has taken the main roles from the others.
 */
export async function findTwinImages(
	client: OroClient,
	plans: OroPlan[],
): Promise<Array<{ plan: OroPlan; twin: Image }>> {
	const uploaded = plans.filter(({ images }) => images.some(({ media }) => media));
	const skus = uploaded.map(({ listing }) => listing.sku);
	const found = await findBySku(client, skus, IMAGES_QUERY);
	return uploaded.flatMap((plan) => {
		const product = found.get(plan.listing.sku);
		const images = product ? imagesOf(product) : [];
		const isOlderCopy = ({ id, fileName }: Image): boolean =>
			imageMarkOf(fileName) !== undefined &&
			images.some((other) => other.fileName === fileName && Number(other.id) > Number(id));
		return images.filter(isOlderCopy).map((twin) => ({ plan, twin }));
	});
}
