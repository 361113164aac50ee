export { provideFixtures, type Fixture } from './provide-fixtures';
