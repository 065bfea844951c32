import type { INodeProperties } from 'n8n-workflow';

/** An expression for the label of what is chosen in a menu, which each resource may have its own of. */
function labelOf(properties: INodeProperties[], parameter: string): string {
	const menus = properties.filter(({ name }) => name === parameter);
	const isPerResource = menus.some(({ displayOptions }) => displayOptions?.show?.resource);
	const labels = menus.flatMap(({ displayOptions, options = [] }) => {
		const prefix = isPerResource ? `${displayOptions?.show?.resource?.[0]}.` : '';
		return options.flatMap((option) =>
			'value' in option ? [[prefix + option.value, option.name]] : [],
		);
	});
	const key = `${isPerResource ? '$parameter.resource + "." + ' : ''}$parameter.${parameter}`;
	return `{{ (${JSON.stringify(Object.fromEntries(labels))})[${key}] }}`;
}

/** A node's subtitle in the words of its menus, "Get Many: Product", where n8n would show their codes. */
export function subtitleOf(properties: INodeProperties[], ...menus: string[]): string {
	return `=${menus.map((menu) => labelOf(properties, menu)).join(': ')}`;
}
