import type { INodeProperties, INodePropertyOptions } from 'n8n-workflow';

import { isRecord } from '../../lib/collections';
import { Magento } from '../../nodes/Magento/Magento.node.js';
import { MagentoTrigger } from '../../nodes/Magento/MagentoTrigger.node.js';
import type { Context } from '../check';
import { runNode } from '../workflow';
import type { Run } from './table';

const { properties } = new Magento().description;

const valuesOf = ({ options = [] }: INodeProperties): string[] =>
	(options as INodePropertyOptions[]).map(({ value }) => String(value));

/** As `resource.operation`. */
export const OPERATIONS = properties
	.filter(({ name }) => name === 'operation')
	.flatMap((menu) =>
		valuesOf(menu).map((operation) => `${menu.displayOptions?.show?.resource?.[0]}.${operation}`),
	);

export const WATCHED_RESOURCES = new MagentoTrigger().description.properties
	.filter(({ name }) => name === 'resource')
	.flatMap(valuesOf);

const LOCATORS = new Set(
	properties.filter(({ type }) => type === 'resourceLocator').map(({ name }) => name),
);

/** Spells each plain value of a locator as the editor saves it. */
function withLocators(value: unknown, name = ''): unknown {
	if (Array.isArray(value)) return value.map((one) => withLocators(one));
	if (isRecord(value))
		return Object.fromEntries(
			Object.entries(value).map(([key, member]) => [key, withLocators(member, key)]),
		);
	return LOCATORS.has(name) ? { __rl: true, mode: 'id', value: String(value) } : value;
}

export function runnerOf(context: Context, name: string): Run {
	const [resource, operation] = name.split('.');
	return (parameters = {}, items, content) =>
		runNode(context, {
			type: 'magento',
			parameters: withLocators({ resource, operation, ...parameters }) as object,
			credentials: ['magentoIntegrationApi'],
			input: items?.map((json) => ({
				json,
				binary: content && { data: { content, fileName: 'front.png', mimeType: 'image/png' } },
			})),
		});
}
