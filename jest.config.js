// n8n's engine would print every error that a test provokes.
process.env.N8N_LOG_LEVEL ??= 'silent';

const common = {
	testEnvironment: 'node',
	transform: {
		'\\.[jt]s$': ['@swc/jest', { jsc: { parser: { syntax: 'typescript' }, target: 'es2022' } }],
	},
	// jose and the parser behind sanitize-html ship as ES modules only, which jest cannot require.
	transformIgnorePatterns: [
		'/node_modules/(?!(.*/)?(jose|htmlparser2|domhandler|domutils|domelementtype|dom-serializer|entities)/)',
	],
	modulePathIgnorePatterns: ['<rootDir>/dist/'],
	// The qualifying command imports `X.node.js`, since a name that ends in `.node` is an addon's.
	moduleNameMapper: { '^(\\..*\\.node)\\.js$': '$1.ts' },
};

module.exports = {
	testTimeout: 120_000,
	projects: [
		{
			...common,
			displayName: 'unit',
			testMatch: ['<rootDir>/test/**/*.test.ts'],
			testPathIgnorePatterns: ['<rootDir>/test/system/'],
		},
		{
			...common,
			displayName: 'system',
			testMatch: ['<rootDir>/test/system/**/*.test.ts'],
			globalSetup: '<rootDir>/test/system/support/setup.ts',
		},
	],
};
