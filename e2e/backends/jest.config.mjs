import workspace from '../../jest.config.mjs';

// Apart from `npm test`, which needs only Node.
export default {
  ...workspace.projects.find(({ displayName }) => displayName === 'node'),
  displayName: 'backends',
  rootDir: '../..',
  roots: ['<rootDir>/e2e/backends'],
  testTimeout: 60_000,
};
