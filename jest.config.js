const common = {
	testEnvironment: 'node',
	transform: {
		'\\.[jt]s$': ['@swc/jest', { jsc: { parser: { syntax: 'typescript' }, target: 'es2022' } }],
	},
	// jose ships as ES modules only, which jest cannot require.
	transformIgnorePatterns: ['/node_modules/(?!jose/)'],
	modulePathIgnorePatterns: ['<rootDir>/dist/'],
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
