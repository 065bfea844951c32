import { readOro } from '../../qualify/sync/check';
import { useSync, value } from './sync.support';

export const MARKED = { options: { markerAttribute: 'akeneo_id', listChanges: true } };

export const usd = (amount: string | null) => value([{ amount, currency: 'USD' }]);
export const description = (text: string) => ({
	values: { description: value(text, 'en_US', 'ecommerce') },
});

export function useOro(standInOptions?: Parameters<typeof useSync>[1]) {
	const setup = useSync('oroCommerce', standInOptions);

	/** What an administrator does in Oro. */
	function admin(method: string, path: string, body?: object) {
		const reply = setup.shop.admin(method, path, body);
		if (reply.status >= 300) throw new Error(`Oro refused ${path}: ${JSON.stringify(reply.body)}`);
		return reply.body;
	}
	const shelf = async (): Promise<any> => (await readOro(async (path) => admin('GET', path))).shelf;
	const idOf = (sku: string): string => admin('GET', `/products?filter[sku]=${sku}`).data[0].id;

	function patch(sku: string, members: object, included?: object[]) {
		const id = idOf(sku);
		admin('PATCH', `/products/${id}`, { data: { type: 'products', id, ...members }, included });
	}

	return { setup, admin, shelf, idOf, patch, edit: setup.edit, sync: setup.sync };
}

export const one = (type: string, id: string) => ({ data: { type, id } });
export const failuresIn = (problems: any[]) => problems.filter(({ level }) => level === 'failure');
