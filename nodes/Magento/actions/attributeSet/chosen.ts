import type { AttributeSetRecord } from '../../../../lib/magento/attributes';
import type { MagentoClient } from '../../../../lib/magento/client';
import type { Item } from '../../../shared/actions/item';
import { attributeSetsOf } from '../../lookups';

export async function chosenSet(item: Item, client: MagentoClient): Promise<AttributeSetRecord> {
	const given = item.text('attributeSet', 'Attribute Set');
	item.about({ attributeSet: given });
	return (await attributeSetsOf(client)).get(given, 'Attribute Set');
}
