import { InputError } from '../../../../lib/errors';
import type { Choices } from '../../../../lib/input/choices';
import { readCategoryPaths } from '../../../../lib/magento/category-paths';
import type { CategoryPath } from '../../../../lib/magento/category-paths';
import type { MagentoClient } from '../../../../lib/magento/client';
import type { CategoryRecord } from '../../../../lib/magento/records';
import { perClient } from '../../../shared/actions/cache';
import type { Item } from '../../../shared/actions/item';
import { categoryChoices } from '../../lookups';

/** Finds categories by path in a run that changes them, so that a row can name an earlier one. */
class CategoryFinder {
	private paths?: CategoryPath[];
	private choices?: Choices<CategoryPath>;

	constructor(private readonly client: MagentoClient) {}

	/** Digits are an id, and cost no request. */
	async idOf(given: string, label: string): Promise<number> {
		if (/^[1-9]\d{0,9}$/.test(given)) return Number(given);
		this.choices ??= categoryChoices(await this.all());
		return this.choices.get(given.replace(/^\/|\/$/g, ''), label).id;
	}

	async onlyRootId(): Promise<number> {
		const roots = (await this.all()).filter(({ names }) => names.length === 1);
		if (roots.length === 1) return roots[0].id;
		throw new InputError(
			"'Parent Category' is empty, and the shop has several root categories",
			`Choose one, such as ${roots.map(({ names }) => names[0]).join(' or ')}.`,
		);
	}

	add({ id, parent_id: parentId, name = '' }: CategoryRecord): void {
		const above = this.paths?.find((path) => path.id === parentId)?.names ?? [];
		this.paths?.push({ id, names: [...above, name] });
		this.choices = undefined;
	}

	/** After a rename, a move or a delete. */
	forget(): void {
		this.paths = this.choices = undefined;
	}

	private async all(): Promise<CategoryPath[]> {
		return (this.paths ??= await readCategoryPaths(this.client));
	}
}

export const finderOf = perClient(async (client: MagentoClient) => new CategoryFinder(client));

export async function categoryIdOf(item: Item, client: MagentoClient): Promise<number> {
	const given = item.text('category', 'Category');
	item.about({ category: given });
	return (await finderOf(client)).idOf(given, 'Category');
}

/** Undefined when the field is empty. */
export async function otherCategoryIdOf(
	item: Item,
	client: MagentoClient,
	{ name, displayName }: { name: string; displayName: string },
): Promise<number | undefined> {
	const given = item.optionalText(name, displayName);
	return given === undefined ? undefined : (await finderOf(client)).idOf(given, displayName);
}
