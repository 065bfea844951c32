import { placeholderImage } from '../../sandbox/akeneo/media/placeholders';
import { holds } from './table';
import type { Area } from './table';

export const media: Area = (shop) => {
	const product = shop.sku('media');
	const image = placeholderImage(`${product}.png`);
	const gallery = () => shop.get(`/products/${product}/media`);
	const chosen = async () => ({ product, media: (await gallery())[0].id });

	return {
		'media.upload': async (run) => {
			await shop.addProduct(product);
			await run({ product, details: { label: 'Front' } }, [{}], image);
			holds(await gallery(), [{ label: 'Front', disabled: false }]);
			holds(await shop.product(product), { image: (await gallery())[0].file });
		},
		'media.upload, of the same file again': async (run) => {
			await run({ product, details: { label: 'Face' } }, [{}], image);
			holds(await gallery(), [{ label: 'Face' }]);
		},
		'media.update': async (run) => {
			const details = { label: 'Back', position: 5, roles: ['thumbnail'] };
			await run({ ...(await chosen()), details });
			holds(await gallery(), [{ label: 'Back', position: 5, types: ['thumbnail'] }]);
		},
		'media.getAll': async (run) =>
			holds(await run({ product }), [{ sku: product, file: (await gallery())[0].file }]),
		'media.delete': async (run) => {
			await run(await chosen());
			holds(await gallery(), []);
		},
	};
};
