import { angular, APP, run, workspace } from '../workspace.fixture';

const CONFIG = '/src/app/app.config.ts';
const IMPORT = "import { provideDevtools } from 'ngx-refstore/devtools';";

it.each([
  ['a standalone app', {}, CONFIG],
  ['a server-rendered app', { ssr: true }, CONFIG],
  ['an NgModule app', { standalone: false }, '/src/app/app-module.ts'],
])('adds the provider to %s, once', async (_, options, file) => {
  const { tree, written } = await run('ng-add', {}, await workspace({ ...APP, ...options }));
  expect(Object.keys(written)).toEqual([file]);
  expect(written[file]).toContain(IMPORT);
  expect(written[file]).toMatch(/providers: \[[^\]]*provideDevtools\(\)/);

  const again = await run('ng-add', {}, tree);
  expect(again.written).toEqual({});
  expect(again.log).toEqual([`${file.slice(1)} already imports ngx-refstore/devtools.`]);
});

it.each([IMPORT, 'import {\r\n  provideDevtools as tools,\r\n} from "ngx-refstore/devtools";'])(
  'finds a provider that was moved to another file: %j',
  async (text) => {
    const tree = await workspace(APP);
    tree.create('/src/environments/development.ts', text);
    expect((await run('ng-add', {}, tree)).written).toEqual({});
  },
);

it('does not take a comment or a test for the provider', async () => {
  const tree = await workspace(APP);
  tree.overwrite(CONFIG, `// ${IMPORT}\n${tree.readText(CONFIG)}`);
  tree.create('/src/app/tools.spec.ts', IMPORT);
  expect((await run('ng-add', {}, tree)).written[CONFIG]).toContain('provideDevtools()');
});

it('edits a file with a byte-order mark in the right places', async () => {
  const tree = await workspace(APP);
  const plain = await run('ng-add', {}, tree);
  tree.overwrite(CONFIG, `\uFEFF${tree.readText(CONFIG)}`);
  expect((await run('ng-add', {}, tree)).tree.readContent(CONFIG)).toBe(`\uFEFF${plain.written[CONFIG]}`);
});

it('adds to each application of a workspace by --project, and asks for one otherwise', async () => {
  const tree = await workspace(APP, { name: 'admin' });
  await expect(run('ng-add', {}, tree)).rejects.toThrow('Pass --project with one of: app, admin.');

  const first = await run('ng-add', { project: 'admin' }, tree);
  expect(Object.keys(first.written)).toEqual([`/projects/admin${CONFIG}`]);
  expect(Object.keys((await run('ng-add', { project: 'app' }, first.tree)).written)).toEqual([CONFIG]);
});

it('leaves a library alone, and takes the application beside it by default', async () => {
  const tree = await angular('library', { name: 'kit', skipInstall: true }, await workspace(APP));
  const { written, log } = await run('ng-add', { project: 'kit' }, tree);
  expect([written, log]).toEqual([{}, ['"kit" is a library, which has no root providers to add to.']]);
  expect(Object.keys((await run('ng-add', {}, tree)).written)).toEqual([CONFIG]);
});

it('says what to do by hand when it cannot follow the bootstrap', async () => {
  const tree = await workspace(APP);
  tree.overwrite('/src/main.ts', tree.readText('/src/main.ts').replace('App, appConfig', 'App, makeConfig()'));
  await expect(run('ng-add', {}, tree)).rejects.toThrow('Add provideDevtools() from ngx-refstore/devtools to them');
});

it('says that a workspace has no application yet', async () => {
  await expect(run('ng-add', {}, await workspace())).rejects.toThrow('Create one with "ng generate application".');
});
