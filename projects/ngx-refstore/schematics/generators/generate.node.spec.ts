// That the generated files compile and their tests pass is for the install test, which has a real app.
import type { Tree } from '@angular-devkit/schematics';
import { angular, APP, run, workspace } from '../workspace.fixture';

let app: Tree;
beforeAll(async () => (app = await workspace(APP)));

const paths = async (generator: string, options: object, tree = app) =>
  Object.keys((await run(generator, options, tree)).written).sort();
const source = async (generator: string, name: string) =>
  Object.values((await run(generator, { name, skipTests: true }, app)).written)[0];

describe.each([
  ['store', 'store', 'export class TasksStore extends Store<TasksState>'],
  ['entity-store', 'store', 'export class TasksStore extends EntityStore<EntityState<Task>, Task>'],
  ['resource', 'resource', "export const TasksResource = createResource({ path: '/api/tasks/:id', schema: Task })"],
])('%s', (generator, suffix, declaration) => {
  const file = `/src/app/tasks-${suffix}`;

  it('writes a file and its test', async () => {
    const { written } = await run(generator, { name: 'tasks' }, app);
    expect(written).toEqual({
      [`${file}.ts`]: expect.stringContaining(declaration),
      [`${file}.spec.ts`]: expect.stringContaining(`from './tasks-${suffix}';`),
    });
  });

  it('writes no test with --skip-tests', async () => {
    expect(await paths(generator, { name: 'tasks', skipTests: true })).toEqual([`${file}.ts`]);
  });

  it('does not repeat a suffix that the name has', async () => {
    expect(await source(generator, `tasks.${suffix}`)).toContain(declaration);
  });

  it.each(['.ts', '.spec.ts'])('refuses to replace a %s file that exists', async (extension) => {
    const tree = app.branch();
    tree.create(file + extension, '// Mine');
    await expect(run(generator, { name: 'tasks' }, tree)).rejects.toThrow(file + extension);
  });
});

describe('names', () => {
  it.each([
    ['task', 'task-store', 'TaskStore'],
    ['Tasks', 'tasks-store', 'TasksStore'],
    ['TASKS', 'tasks-store', 'TasksStore'],
    ['TasksStore', 'tasks-store', 'TasksStore'],
    ['tasks-store.ts', 'tasks-store', 'TasksStore'],
    ['taskList', 'task-list-store', 'TaskListStore'],
    ['task_list', 'task-list-store', 'TaskListStore'],
    [' task list ', 'task-list-store', 'TaskListStore'],
    ['APIKeys', 'api-keys-store', 'ApiKeysStore'],
    ['SKUs', 'skus-store', 'SkusStore'],
    ['restore', 'restore-store', 'RestoreStore'],
    ['store', 'store-store', 'StoreStore'],
    ['bücher', 'bücher-store', 'BücherStore'],
    ['admin/task-list', 'admin/task-list-store', 'TaskListStore'],
    ['./Admin\\tasks', 'Admin/tasks-store', 'TasksStore'],
    ['/admin/tasks/', 'admin/tasks-store', 'TasksStore'],
  ])('%j gives %s.ts with %s', async (name, file, symbol) => {
    const { written } = await run('store', { name, skipTests: true }, app);
    expect(written).toEqual({ [`/src/app/${file}.ts`]: expect.stringContaining(`export class ${symbol} `) });
  });

  it.each(['', '--', '2fa', "it's", 'a<b'])('%j is refused, with the fix', async (name) => {
    await expect(run('store', { name }, app)).rejects.toThrow(`"${name}" cannot name a class. Start with a letter`);
  });

  it.each([
    ['task', 'tasks', 'Task'],
    ['task-list', 'task-lists', 'TaskList'],
    ['category', 'categories', 'Category'],
    ['day', 'days', 'Day'],
    ['address', 'addresses', 'Address'],
    ['batch', 'batches', 'Batch'],
    ['course', 'courses', 'Course'],
    ['order-status', 'order-statuses', 'OrderStatus'],
    ['movie', 'movies', 'Movie'],
    ['person', 'people', 'Person'],
    ['news', 'news', 'News'],
    ['action', 'actions', 'ActionRecord'],
    ['entity', 'entities', 'EntityRecord'],
  ])('%s and %s both give the record %s', async (one, many, record) => {
    for (const name of [one, many]) {
      expect(await source('resource', name)).toContain(`{ path: '/api/${many}/:id', schema: ${record} }`);
    }
  });

  it('refuses a class named like its base', async () => {
    await expect(run('entity-store', { name: 'entity' }, app)).rejects.toThrow('would give EntityStore');
  });
});

describe('the folder', () => {
  const tasks = { name: 'tasks', skipTests: true };

  it('is the current one, which the CLI passes as path', async () => {
    const options = { ...tasks, name: '../shared/tasks', path: 'src/app/admin' };
    expect(await paths('store', options)).toEqual(['/src/app/shared/tasks-store.ts']);
  });

  it('follows --project, to an application or a library', async () => {
    const tree = await angular('library', { name: 'kit', skipInstall: true }, await workspace(APP, { name: 'admin' }));
    expect(await paths('store', { ...tasks, project: 'admin' }, tree)).toEqual([
      '/projects/admin/src/app/tasks-store.ts',
    ]);
    expect(await paths('store', { ...tasks, project: 'kit' }, tree)).toEqual(['/projects/kit/src/lib/tasks-store.ts']);
  });

  it('is refused for an unknown project', async () => {
    await expect(run('store', { ...tasks, project: 'shop' }, app)).rejects.toThrow(
      'There is no project "shop". Pass --project with one of: app.',
    );
  });

  it('is never outside the workspace', async () => {
    await expect(run('store', { name: '../../../tasks' }, app)).rejects.toThrow('leads out of the workspace');
  });
});
