/** Options shared by the projects below. jest only transpiles: `npm run test:types` checks the types. */
function project(displayName, { experimentalDecorators = true, ...options }) {
  const tsconfig = {
    experimentalDecorators,
    isolatedModules: true,
    allowJs: true,
    esModuleInterop: true,
    module: 'commonjs',
    target: 'ES2022',
  };
  return {
    displayName,
    roots: ['<rootDir>/projects'],
    testEnvironment: 'jest-preset-angular/environments/jest-jsdom-env',
    setupFilesAfterEnv: ['<rootDir>/jest/zoneless.ts'],
    transform: {
      '\\.(ts|mjs|html)$|/(path-to-regexp|devalue)/.*\\.js$': [
        'jest-preset-angular',
        { tsconfig, stringifyContentPathRegex: '\\.html$' },
      ],
    },
    transformIgnorePatterns: ['node_modules/(?!.*\\.mjs$|path-to-regexp/|devalue/)'],
    moduleFileExtensions: ['ts', 'js', 'mjs', 'json', 'html'],
    modulePathIgnorePatterns: ['<rootDir>/projects/.*/package.json'],
    moduleNameMapper: {
      '^ngx-refstore$': '<rootDir>/projects/ngx-refstore/src/public-api.ts',
      '^ngx-refstore/(.*)$': '<rootDir>/projects/ngx-refstore/$1/src/public-api.ts',
      '^\\.\\./third_party/domino/bundled-domino\\.mjs$': '<rootDir>/jest/domino.cjs',
    },
    restoreMocks: true,
    ...options,
  };
}

export default {
  // The default leaves one core free, which on two cores runs everything in one process, whose heap then grows.
  maxWorkers: '100%',
  workerIdleMemoryLimit: '1GB',
  projects: [
    project('zoneless', { testMatch: ['**/*.spec.ts', '!**/*.{node,zone}.spec.ts'] }),
    project('zone.js', { testMatch: ['**/*.zone.spec.ts'], setupFilesAfterEnv: ['<rootDir>/jest/zone.ts'] }),
    project('node', { testMatch: ['**/*.node.spec.ts'], testEnvironment: 'node', setupFilesAfterEnv: [] }),
    project('standard decorators', {
      testMatch: ['**/ngx-refstore/src/{action,plugins}/*.spec.ts', '!**/*.{node,zone}.spec.ts'],
      experimentalDecorators: false,
      globals: { STANDARD_DECORATORS: true },
    }),
  ],
};
