import { basename } from 'node:path/posix';
import { imageFileName, imageMarkOf } from '../../catalog/images';
import type { Media } from '../../catalog/model';
import { failsAlone } from '../../errors';
import { imageFormatOf } from '../media';
import type { GalleryEntry, Product } from '../products';
import type { Context, ProductPlan } from './context';

const MAIN_ROLES = ['image', 'small_image', 'thumbnail'];
const CONVERT = 'Replace it in the PIM with a JPEG, PNG or GIF file.';

interface Upload {
	base64_encoded_data: string;
	type: string;
	name: string;
}

export const isOurImage = (file: string): boolean => imageMarkOf(file) !== undefined;

const markOf = (media: Media): string | undefined => imageMarkOf(imageFileName(media));
const entriesOf = ({ held }: ProductPlan): GalleryEntry[] => held?.media_gallery_entries ?? [];
const isOurs = ({ file }: GalleryEntry): boolean => isOurImage(file ?? '');
const theirsOf = (plan: ProductPlan): GalleryEntry[] =>
	entriesOf(plan).filter((entry) => !isOurs(entry));

const entryFor = (plan: ProductPlan, media: Media): GalleryEntry | undefined =>
	entriesOf(plan).find((entry) => isOurs(entry) && imageMarkOf(entry.file) === markOf(media));

/** A role that the shop gave to an image of its own stays there. */
function freeRoles(plan: ProductPlan): string[] {
	const taken = theirsOf(plan).flatMap(({ types }) => types);
	return MAIN_ROLES.filter((role) => !taken.includes(role));
}

/** Makes these the images of the plan, in place of any that it had. */
export function wantImages(plan: ProductPlan, images: Media[]): void {
	const ours = entriesOf(plan)
		.filter(isOurs)
		.toSorted((a, b) => a.position - b.position);
	const isInPlace =
		ours.length === images.length &&
		images.every((media, index) => entryFor(plan, media) === ours[index]) &&
		(ours.length === 0 || freeRoles(plan).every((role) => ours[0].types.includes(role)));
	plan.images = isInPlace ? undefined : images;
	plan.changes = plan.changes.filter(({ field }) => field !== 'images');
	if (isInPlace) return;
	const from = plan.held ? ours.map(({ file }) => basename(file)) : null;
	plan.changes.push({ field: 'images', from, to: images.map(imageFileName) });
}

function leaveOut(plan: ProductPlan, { fileName }: Media, reason: string, remedy: string): void {
	plan.warnings.push({ cause: `The image "${fileName}" is left out: ${reason}`, remedy });
}

export function planGallery(plan: ProductPlan): void {
	if (!plan.listing.images) return;
	const distinct = new Map(plan.listing.images.map((media) => [markOf(media), media]));
	const images = [...distinct.values()].filter((media) => {
		const isOtherFormat = /\.(bmp|tiff?|webp|avif|heic|svg|psd|pdf|eps)$/i.test(media.fileName);
		if (isOtherFormat) leaveOut(plan, media, 'Magento does not take its format', CONVERT);
		return !isOtherFormat;
	});
	wantImages(plan, images);
}

/** Downloads the images that the product lacks. One that cannot be sent leaves the plan. */
export async function fetchImages(
	{ run }: Context,
	plan: ProductPlan,
): Promise<Map<Media, Upload>> {
	const uploads = new Map<Media, Upload>();
	if (!plan.images) return uploads;
	for (const media of plan.images.filter((image) => !entryFor(plan, image))) {
		try {
			const { content } = await run.download(media);
			const type = imageFormatOf(content)?.type;
			if (type)
				uploads.set(media, {
					base64_encoded_data: content.toString('base64'),
					type,
					name: imageFileName(media),
				});
			else leaveOut(plan, media, 'Magento does not take its format', CONVERT);
		} catch (error) {
			if (!failsAlone(error)) throw error;
			run.report.retryIfPassing(plan.listing.sku, error);
			leaveOut(plan, media, error.message, error.remedy);
		}
	}
	wantImages(
		plan,
		plan.images.filter((media) => uploads.has(media) || entryFor(plan, media)),
	);
	return uploads;
}

/** Magento does not say which image it refuses, so the product is saved without the new ones. */
export function dropUploads(plan: ProductPlan, uploads: Map<Media, Upload>, reason: string): void {
	for (const media of uploads.keys())
		leaveOut(plan, media, reason, "Check that the product's new images open in an image viewer.");
	wantImages(plan, plan.images?.filter((media) => !uploads.has(media)) ?? []);
	uploads.clear();
}

/** The whole new gallery, since Magento removes what is not listed. Undefined when it stays. */
export function galleryOf(plan: ProductPlan, uploads: Map<Media, Upload>): object[] | undefined {
	if (!plan.images) return undefined;
	const ours = plan.images.map((media, index) => {
		const held = entryFor(plan, media);
		const otherRoles = held?.types.filter((role) => !MAIN_ROLES.includes(role)) ?? [];
		return {
			...(held ?? {
				media_type: 'image',
				label: null,
				disabled: false,
				content: uploads.get(media),
			}),
			position: index + 1,
			types: [...(index === 0 ? freeRoles(plan) : []), ...otherRoles],
		};
	});
	return [...ours, ...theirsOf(plan)];
}

/**
 * A save in a view copies the positions there, and they then ignore the global ones (Magento's
 * Gallery\CreateHandler). Gives the view's gallery with ours in their global places, unless they are.
 */
export function reorderedIn(
	inView: Product | undefined,
	global: Product,
): GalleryEntry[] | undefined {
	const entries = inView?.media_gallery_entries ?? [];
	const ours = global.media_gallery_entries?.filter(isOurs);
	const placeOf = ({ id, position }: GalleryEntry): number =>
		ours?.find((entry) => entry.id === id)?.position ?? position;
	if (entries.every((entry) => entry.position === placeOf(entry))) return undefined;
	return entries.map((entry) => ({ ...entry, position: placeOf(entry) }));
}

/** The ids of our images that the plan removes. */
export function removedImageIds(plan: ProductPlan): number[] {
	if (!plan.images) return [];
	const kept = new Set(plan.images.map((media) => entryFor(plan, media)));
	return entriesOf(plan)
		.filter((entry) => isOurs(entry) && !kept.has(entry))
		.map(({ id }) => id);
}
