import type { INodePropertyOptions } from 'n8n-workflow';

type Level = 'Read' | 'Write' | 'Delete';

function scopes(area: string, label: string, covers: string, levels: Level[]) {
	return levels.map((level) => {
		const value = `${level.toLowerCase()}_${area}`;
		return { name: `${label}: ${level}`, value, description: `${value}: ${covers}` };
	});
}

const EDIT: Level[] = ['Read', 'Write'];
const ALL: Level[] = [...EDIT, 'Delete'];
const ENTERPRISE = 'Enterprise Edition';

/** From Akeneo's "Authentication and authorization" page. A PIM drops those that it does not know. */
export const SCOPE_OPTIONS: INodePropertyOptions[] = [
	...scopes('products', 'Products', 'products, product models and their files', ALL),
	...scopes('catalog_structure', 'Structure', 'attributes, their groups, and families', EDIT),
	...scopes('attribute_options', 'Attribute Options', 'the choices of select attributes', EDIT),
	...scopes('categories', 'Categories', 'the category trees', EDIT),
	...scopes('channel_settings', 'Channels', 'channels and measurement families', EDIT),
	...scopes('channel_localization', 'Locales', 'locales and currencies', ['Read']),
	...scopes('association_types', 'Association Types', 'such as cross-sell', EDIT),
	{ name: 'User: ID', value: 'openid', description: 'openid: who connected the app' },
	{ name: 'User: Name', value: 'profile', description: "profile: needs 'User: ID' too" },
	{ name: 'User: Email', value: 'email', description: "email: needs 'User: ID' too" },
	...scopes('catalogs', 'Catalogs', "the app's own product selections", ALL),
	...scopes('assets', 'Assets', ENTERPRISE, ALL),
	...scopes('asset_families', 'Asset Families', ENTERPRISE, EDIT),
	...scopes('reference_entities', 'Reference Entities', ENTERPRISE, EDIT),
	...scopes('reference_entity_records', 'Reference Entity Records', ENTERPRISE, EDIT),
	...scopes('workflows', 'Workflows', ENTERPRISE, ['Read']),
	...scopes('workflow_step_assignees', 'Workflow Assignees', ENTERPRISE, ['Read']),
	...scopes('workflow_tasks', 'Workflow Tasks', ENTERPRISE, EDIT),
	...['Read', 'Create', 'Manage'].map((level) => {
		const value = `${level.toLowerCase()}_suggestions`;
		return { name: `Suggestions: ${level}`, value, description: `${value}: ${ENTERPRISE}` };
	}),
];
