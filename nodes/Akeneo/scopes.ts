import type { INodePropertyOptions } from 'n8n-workflow';

type Level = 'Read' | 'Write' | 'Delete';

function scopes(area: string, label: string, covers: string, levels: Level[]) {
	return levels.map((level) => {
		const value = `${level.toLowerCase()}_${area}`;
		return { name: `${label}: ${level}`, value, description: `${covers} (${value})` };
	});
}

const EDIT: Level[] = ['Read', 'Write'];
const ALL: Level[] = [...EDIT, 'Delete'];
const ENTERPRISE = 'Enterprise Edition';

/** From Akeneo's "Authentication and authorization" page. A PIM drops those that it does not know. */
export const SCOPE_OPTIONS: INodePropertyOptions[] = [
	...scopes('products', 'Products', 'Products, product models and their files', ALL),
	...scopes('catalog_structure', 'Structure', 'Attributes, their groups, and families', EDIT),
	...scopes('attribute_options', 'Attribute Options', 'The choices of select attributes', EDIT),
	...scopes('categories', 'Categories', 'The category trees', EDIT),
	...scopes('channel_settings', 'Channels', 'Channels and measurement families', EDIT),
	...scopes('channel_localization', 'Locales', 'Locales and currencies', ['Read']),
	...scopes('association_types', 'Association Types', 'Such as cross-sell', EDIT),
	{ name: 'User: ID', value: 'openid', description: 'Who connected the app (openid)' },
	{ name: 'User: Name', value: 'profile', description: "Needs 'User: ID' too (profile)" },
	{ name: 'User: Email', value: 'email', description: "Needs 'User: ID' too (email)" },
	...scopes('catalogs', 'Catalogs', "The app's own product selections", ALL),
	...scopes('assets', 'Assets', ENTERPRISE, ALL),
	...scopes('asset_families', 'Asset Families', ENTERPRISE, EDIT),
	...scopes('reference_entities', 'Reference Entities', ENTERPRISE, EDIT),
	...scopes('reference_entity_records', 'Reference Entity Records', ENTERPRISE, EDIT),
	...scopes('workflows', 'Workflows', ENTERPRISE, ['Read']),
	...scopes('workflow_step_assignees', 'Workflow Assignees', ENTERPRISE, ['Read']),
	...scopes('workflow_tasks', 'Workflow Tasks', ENTERPRISE, EDIT),
	...['Read', 'Create', 'Manage'].map((level) => {
		const value = `${level.toLowerCase()}_suggestions`;
		return { name: `Suggestions: ${level}`, value, description: `${ENTERPRISE} (${value})` };
	}),
];
