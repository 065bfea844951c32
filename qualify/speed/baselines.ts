import { saveMagentoBaseline } from '../../bench/baseline';
import { oroCreation, oroUpdate } from '../../bench/oro-baseline';
import type { OroBaseline, OroIds } from '../../bench/oro-baseline';
import { storeUrlOf } from '../../lib/magento/address';
import type { MagentoIntegration } from '../../lib/magento/client';
import { apiPathOf, oroUrlOf } from '../../lib/oro/address';
import type { OroApplication } from '../../lib/oro/client-credentials';
import type { Workflow } from '../../sandbox/n8n/client';
import { listOro } from '../sync/check';
import { Records } from '../sync/check/oro-records';
import type { World } from '../world';

/** Gives the hand-wired workflow for a case of the benchmark. */
type Baseline = (world: World, key: string) => Promise<Workflow>;

function bearerLogin({ context }: World): Record<'storeUrl' | 'accessToken', string> {
	const { storeUrl, accessToken } = context.credentials.magentoIntegrationApi as MagentoIntegration;
	return { storeUrl: storeUrlOf(storeUrl), accessToken: accessToken.trim() };
}

/** Why the baseline cannot run on this store, if it cannot. */
export async function baselineRefusal(world: World): Promise<string | undefined> {
	if (world.store !== 'magento') return undefined;
	const { storeUrl, accessToken } = bearerLogin(world);
	const { status } = await fetch(
		`${storeUrl}/rest/default/V1/products?searchCriteria[pageSize]=1`,
		{
			headers: { authorization: `Bearer ${accessToken}` },
			redirect: 'manual',
		},
	);
	if (status !== 401) return undefined;
	return 'The store refuses n8n\'s built-in Magento node. It needs "Allow OAuth Access Tokens to be used as standalone Bearer tokens", under Stores > Configuration > Services > OAuth.';
}

const magento: Baseline = (world, key) =>
	saveMagentoBaseline(
		world.context.n8n,
		{ pim: world.pim, store: { credentials: bearerLogin(world) } },
		key === 'firstLoad' ? 'create' : 'update',
		{ products: world.options.products },
	);

async function oroIds({ shop, catalog }: World, priceListId: string): Promise<OroIds> {
	const records = new Records(shop.get);
	const ids = (await listOro(shop.get, catalog.naming.skuPrefix)).map(({ id }) => id);
	const products = await records.listFor('products', 'id', ids, '&include=names');
	const prices = await records.listFor(
		'productprices',
		'product',
		ids,
		`&filter[priceList]=${priceListId}`,
	);
	const priceIds = Object.fromEntries(
		prices.map((price) => [records.one(price, 'product').id, price.id]),
	);
	return Object.fromEntries(
		products.map((product) => [
			product.attributes.sku,
			{
				productId: product.id,
				nameId: records
					.many(product, 'names')
					.filter((name) => !records.one(name, 'localization'))[0].id,
				priceId: priceIds[product.id],
			},
		]),
	);
}

const oro: Baseline = async (world, key) => {
	const { n8n, credentials } = world.context;
	const application = credentials.oroCommerceOAuth2Api as OroApplication;
	const baseline: OroBaseline = {
		pim: world.pim,
		products: world.options.products,
		credentials: {
			...application,
			baseUrl: oroUrlOf(application),
			backOfficePrefix: apiPathOf(application).replace(/^\/|\/api$/g, ''),
		},
	};
	const records = new Records(world.shop.get);
	const [priceList] = await records.list('pricelists');
	const [family] = await records.list('attributefamilies');
	return n8n.createWorkflow(
		key === 'firstLoad'
			? oroCreation(baseline, family.id, priceList.id)
			: oroUpdate(
					baseline,
					key === 'priceOnly' ? 'price' : 'product',
					await oroIds(world, priceList.id),
				),
	);
};

export const BASELINES = { magento, oro };
