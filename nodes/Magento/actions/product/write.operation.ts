import { InputError } from '../../../../lib/errors';
import type { MagentoClient } from '../../../../lib/magento/client';
import { noSuchProduct, saveProduct } from '../../../../lib/magento/products';
import { findProducts, skuKey } from '../../../../lib/magento/sku';
import type { Item } from '../../../shared/actions/item';
import { simplifyField } from '../../../shared/actions/listing';
import type { ItemOperation } from '../../../shared/actions/operation';
import { optionsField } from '../../../shared/actions/options';
import { storeViewField } from '../../pickers';
import { isSimplified } from '../listing';
import { simplifyProducts } from './columns';
import { draftOf, readHeld } from './draft';
import type { Draft, Held } from './draft';
import { mappingFields, productField, updateMappingFields } from './fields';
import { fittingSku, ignoreUnknownOption, rowOf, updateOptions } from './row';

/** Magento would answer 200 for a taken SKU, and add a counter to it (seen on 2.4.4). */
async function renamed(
	client: MagentoClient,
	draft: Draft | undefined,
	{ global: { id } }: Held,
	sku: string,
): Promise<Draft> {
	const owner = (await findProducts(client, [sku], { fields: 'id,sku' })).get(skuKey(sku));
	if (owner && owner.id !== id)
		throw new InputError(`Another product has the SKU "${owner.sku}"`, "Choose another 'New SKU'.");
	const product_links = draft?.product_links?.map((link) => ({ ...link, sku }));
	return { ...draft, id, sku: fittingSku(sku), product_links };
}

async function write(
	item: Item,
	client: MagentoClient,
	mode: 'create' | 'update' | 'upsert',
): Promise<object> {
	const row = rowOf(item);
	const held = (await readHeld(client, [row.sku], row.storeView))(row.sku);
	if (mode === 'update' && !held) throw noSuchProduct(row.sku);
	if (mode === 'create' && held) {
		throw new InputError(
			`Magento already has a product with the SKU "${held.global.sku}"`,
			"Use 'Update' or 'Create or Update' to change it.",
		);
	}
	let draft = await draftOf(client, row, held);
	const newSku = item.optionalText('options.newSku', 'New SKU');
	if (held && newSku && newSku !== held.global.sku) {
		if (row.storeView !== 'all')
			throw new InputError(
				'A SKU is the same in all store views',
				"Rename it in the store view 'all'.",
			);
		draft = await renamed(client, draft, held, newSku);
	}
	// Read first, so that a missing permission cannot fail an item that was saved.
	if (isSimplified(item)) await simplifyProducts(client, []);
	const product = draft ? await saveProduct(client, draft, row.storeView) : held?.inView;
	if (!product) throw noSuchProduct(row.sku);
	if (!isSimplified(item)) return product;
	const [columns] = await simplifyProducts(client, [product]);
	return { ...columns, result: !held ? 'created' : draft ? 'updated' : 'unchanged' };
}

export const writeViewField = {
	...storeViewField,
	description:
		"'all' writes the global values. A store view gets only the values that differ from what it shows, and then keeps them when the global ones change, the status included. Before Magento 2.4.3, any save in a view does that to all its values.",
};

export const create: ItemOperation<MagentoClient> = {
	name: 'Create',
	value: 'create',
	action: 'Create product',
	description:
		'Create a product, with a URL key made from its name and SKU. A simple product needs a name and a price. Fails if the SKU exists.',
	fields: [...mappingFields, simplifyField, optionsField([ignoreUnknownOption])],
	execute: async (item, client) => write(item, client, 'create'),
};

export const update: ItemOperation<MagentoClient> = {
	name: 'Update',
	value: 'update',
	action: 'Update product',
	description:
		'Change the given fields of a product, saving only what differs. Fails if the SKU does not exist.',
	fields: [
		{
			...productField,
			required: false,
			hint: "When empty: the product that the field 'sku' names",
		},
		writeViewField,
		...updateMappingFields,
		simplifyField,
		optionsField([
			...updateOptions,
			{
				displayName: 'New SKU',
				name: 'newSku',
				type: 'string',
				default: '',
				description: 'Renames the product',
			},
		]),
	],
	execute: async (item, client) => write(item, client, 'update'),
};

export const upsert: ItemOperation<MagentoClient> = {
	name: 'Create or Update',
	value: 'upsert',
	action: 'Create or update product',
	description: 'Create a new record, or update the current one if it already exists (upsert)',
	fields: [writeViewField, ...updateMappingFields, simplifyField, optionsField(updateOptions)],
	execute: async (item, client) => write(item, client, 'upsert'),
};
