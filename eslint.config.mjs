import js from '@eslint/js';
import { n8nCommunityNodesPlugin as community } from '@n8n/eslint-plugin-community-nodes';
import nodesBase from 'eslint-plugin-n8n-nodes-base';
import typescript from 'typescript-eslint';

const VENDORS = ['akeneo', 'magento', 'oro'];
const N8N = ['n8n-workflow', 'n8n-core', '**/nodes/**', '**/credentials/**'];
const NEVER_SHIPPED = ['**/sandbox/**', '**/test/**', '**/bench/**', '**/qualify/**', 'crypto-js'];

const folders = (...names) => names.map((name) => `**/${name}/**`);

function forbidImports(files, group, message) {
	return {
		files,
		rules: { 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] },
	};
}

const forbidInLib = (folder, group, message) =>
	forbidImports([`lib/${folder}**/*.ts`], [...N8N, ...NEVER_SHIPPED, ...group], message);

const importDirection = [
	forbidImports(['nodes/**/*.ts', 'credentials/**/*.ts'], NEVER_SHIPPED, 'That is not published.'),
	forbidInLib('', [], 'lib knows nothing of n8n or the sandbox.'),
	forbidInLib('http/', folders(...VENDORS, 'sync', 'catalog'), 'lib/http knows no vendor.'),
	forbidInLib('catalog/', folders(...VENDORS, 'sync', 'http'), 'lib/catalog is the neutral model.'),
	forbidInLib(
		'sync/',
		folders(...VENDORS, 'http'),
		'lib/sync knows a source and a store, no vendor.',
	),
	...VENDORS.map((vendor) =>
		forbidInLib(
			`${vendor}/`,
			folders(...VENDORS.filter((other) => other !== vendor)),
			'Vendors never import each other, or n8n.',
		),
	),
	forbidImports(
		['sandbox/**/*.ts'],
		[...folders('lib', 'nodes', 'credentials'), 'oauth-1.0a', 'jose'],
		'The stand-ins share no code with the client that they check.',
	),
];

const n8nRules = [
	{
		// The preset without n8n Cloud's limits on imports and globals: the package is for self-hosting.
		...community.configs.recommendedWithoutN8nCloudSupport,
		files: ['nodes/**/*.ts', 'credentials/**/*.ts', 'package.json'],
	},
	{ plugins: { 'n8n-nodes-base': nodesBase } },
	{
		files: ['package.json'],
		languageOptions: {
			parser: typescript.parser,
			parserOptions: { extraFileExtensions: ['.json'] },
		},
		rules: {
			...nodesBase.configs.community.rules,
			// Signing and ID tokens are left to libraries, and a git URL installs only through `prepare`.
			'@n8n/community-nodes/no-runtime-dependencies': 'off',
			'@n8n/community-nodes/no-forbidden-lifecycle-scripts': 'off',
		},
	},
	{
		files: ['credentials/**/*.ts'],
		rules: {
			...nodesBase.configs.credentials.rules,
			// n8n's own community preset turns it off: it is for nodes in n8n's repository.
			'n8n-nodes-base/cred-class-field-documentation-url-miscased': 'off',
		},
	},
	{
		files: ['nodes/**/*.ts'],
		rules: {
			...nodesBase.configs.nodes.rules,
			// As in n8n's community preset: these predate NodeConnectionTypes, or misfire on limits.
			'n8n-nodes-base/node-class-description-inputs-wrong-regular-node': 'off',
			'n8n-nodes-base/node-class-description-outputs-wrong': 'off',
			'n8n-nodes-base/node-param-type-options-max-value-present': 'off',
		},
	},
];

export default typescript.config(
	{ ignores: ['dist/', 'coverage/'] },
	{
		files: ['**/*.{ts,js,mjs}'],
		extends: [js.configs.recommended, typescript.configs.recommended],
		rules: { eqeqeq: 'error', '@typescript-eslint/consistent-type-imports': 'error' },
	},
	{
		files: ['**/*.{js,mjs}'],
		languageOptions: {
			globals: Object.fromEntries(
				['console', 'exports', 'module', 'process', 'require', 'URL'].map((name) => [
					name,
					'readonly',
				]),
			),
		},
		rules: { '@typescript-eslint/no-require-imports': 'off' },
	},
	{
		files: ['{lib,nodes,credentials,sandbox,bench,qualify}/**/*.ts'],
		rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
	},
	{ files: ['{lib,nodes,credentials}/**/*.ts'], rules: { 'no-console': 'error' } },
	// Tests look into replies of any shape.
	{ files: ['test/**/*.ts'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
	...importDirection,
	...n8nRules,
);
