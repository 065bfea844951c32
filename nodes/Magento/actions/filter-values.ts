import type { Choices } from '../../../lib/input/choices';
import { isBlank, parseBoolean } from '../../../lib/input/values';
import type { MagentoClient } from '../../../lib/magento/client';
import type { Condition } from '../../shared/actions/filters';
import { customerGroupsOf, storeViewsOf, websitesOf } from '../lookups';

/** Takes yes or no, in any spelling, for the fields that are named like flags. */
export function withFlags(condition: Condition): Condition {
	const { field, value } = condition;
	if (!/^(is|include)_|_is_/.test(field) || isBlank(value)) return condition;
	return { ...condition, value: parseBoolean(value, field) };
}

/** Takes names in place of ids. */
export async function withIds(
	condition: Condition,
	load: () => Promise<Pick<Choices<{ id: number }>, 'get' | 'getAll'>>,
): Promise<Condition> {
	const { field, operator, value } = condition;
	if (isBlank(value) || /^[\d\s,]+$/.test(String(value))) return condition;
	const choices = await load();
	const isList = operator === 'in' || operator === 'nin';
	const members = isList ? choices.getAll(value, field) : [choices.get(value, field)];
	return { ...condition, value: members.map(({ id }) => id).join(',') };
}

/** Takes flags, and a store view, website or customer group by its name. */
export async function withScopeIds(
	condition: Condition,
	client: MagentoClient,
): Promise<Condition> {
	const { field } = condition;
	if (field === 'store_id') return withIds(condition, async () => storeViewsOf(client));
	if (field === 'website_id') return withIds(condition, async () => websitesOf(client));
	if (field.endsWith('group_id')) return withIds(condition, async () => customerGroupsOf(client));
	return withFlags(condition);
}
