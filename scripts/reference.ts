import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { INodeProperties, INodePropertyOptions, INodeTypeDescription } from 'n8n-workflow';
// Without the extension, these would resolve to the codex files beside them.
import { Akeneo } from '../nodes/Akeneo/Akeneo.node.js';
import { Magento } from '../nodes/Magento/Magento.node.js';
import { OroCommerce } from '../nodes/OroCommerce/OroCommerce.node.js';

const cell = (text = ''): string =>
	text.replace(/<a [^>]*>(.*?)<\/a>/g, '$1').replace(/[|<]/g, '\\$&');

const choicesOf = (menu: INodeProperties | undefined): INodePropertyOptions[] =>
	(menu?.options ?? []).filter((option) => 'value' in option);

function shownFor({ displayOptions }: INodeProperties, key: string, value: unknown): boolean {
	return displayOptions?.show?.[key]?.some((shown) => shown === value) ?? false;
}

function describeField({ displayName, required, type, options = [] }: INodeProperties): string {
	const name = displayName.replace(/ Names? or IDs?$/, '');
	const members =
		type === 'collection'
			? options.flatMap((member) => ('type' in member ? describeField(member) : []))
			: [];
	return (required ? `**${name}**` : name) + (members.length > 0 ? ` (${members.join(', ')})` : '');
}

function describeResource(properties: INodeProperties[], resource: INodePropertyOptions): string[] {
	const own = properties.filter((property) => shownFor(property, 'resource', resource.value));
	const rows = choicesOf(own.find(({ name }) => name === 'operation')).map(
		({ name, value, description }) => {
			const shown = own.filter((field) => shownFor(field, 'operation', value));
			const notices = shown
				.filter(({ type }) => type === 'notice')
				.map(({ displayName }) => displayName);
			const fields = new Set(
				shown.filter(({ type }) => !['notice', 'hidden'].includes(type)).map(describeField),
			);
			const does = [description, ...notices]
				.map((text) => cell(text).replace(/\.?$/, '.'))
				.join(' ');
			return `| ${name} (\`${value}\`) | ${does} | ${cell([...fields].join(', '))} |`;
		},
	);
	return [
		`## ${resource.name} (\`${resource.value}\`)`,
		'',
		'| Operation | Does | Fields |',
		'| --- | --- | --- |',
		...rows,
		'',
	];
}

function describeNode({ displayName, name, properties }: INodeTypeDescription): string {
	const resources = choicesOf(properties.find((property) => property.name === 'resource'));
	return [
		`# ${displayName}: operations`,
		'',
		`Generated from the node \`${name}\` by \`npm run docs\`. Required fields are bold.`,
		'[Action nodes](../actions.md) explains what all operations share.',
		'',
		...resources.flatMap((resource) => describeResource(properties, resource)),
	].join('\n');
}

const folder = process.argv[2] ?? join(__dirname, '../docs/operations');
mkdirSync(folder, { recursive: true });
for (const { description } of [new Akeneo(), new Magento(), new OroCommerce()]) {
	writeFileSync(join(folder, `${description.name.toLowerCase()}.md`), describeNode(description));
}
