import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCommand } from '../run-command.mjs';

const SCRIPT = `
import { buildSchema, denormalize, entity, Entity, normalize, normalizeToReferences, schema } from 'ngx-refstore/schema';
import { createResource, Endpoint } from 'ngx-refstore/endpoint';

class User extends Entity {
  static key = 'users';
  get initial() {
    return this.name[0];
  }
}
const task = buildSchema(entity().id('id').name('tasks').prop('assignee', User));
const board = new schema.Entity('boards', { tasks: [task] });

const tasks = [{ id: 't1', assignee: { id: 'ada', name: 'Ada' } }];
const { result, entities } = normalize({ id: 'b1', tasks }, board);
const codeOf = (run) => Promise.resolve().then(run).catch((error) => error.code);

console.log(JSON.stringify({
  angular: await codeOf(() => import('@angular/core')),
  entities,
  initial: denormalize(result, board, entities).tasks[0].assignee.initial,
  flat: normalizeToReferences(tasks, [task]),
  url: createResource({ path: '/users/:id', schema: User }).get.url({ id: 'a/b' }),
  called: await new Endpoint(async (id) => id * 2)(21),
  refusal: await codeOf(() => normalize([{}], [task])),
}));
`;

export const name = 'ngx-refstore/schema and /endpoint work in plain Node, with no Angular installed';

/** @type {import('../run.mjs').Check} */
export async function check(_t, { app, scratch }) {
  // npm would install the peers too, so the package is copied, with only what these two entry points import.
  const folder = mkdtempSync(join(scratch, 'plain-node-'));
  for (const name of ['ngx-refstore', 'path-to-regexp', 'rxjs']) {
    cpSync(join(app.folder, 'node_modules', name), join(folder, 'node_modules', name), { recursive: true });
  }
  writeFileSync(join(folder, 'main.mjs'), SCRIPT);

  const { stdout, stderr } = await runCommand({ ...app, folder }, 'node', 'main.mjs');
  const task = { id: 't1', assignee: 'ada' };
  const ada = { id: 'ada', name: 'Ada' };
  assert.equal(stderr, '');
  assert.deepEqual(JSON.parse(stdout), {
    angular: 'ERR_MODULE_NOT_FOUND',
    entities: { boards: { b1: { id: 'b1', tasks: ['t1'] } }, tasks: { t1: task }, users: { ada } },
    initial: 'A',
    flat: { data: [task], references: { users: [ada] } },
    url: '/users/a%2Fb',
    called: 42,
    refusal: 'MISSING_ID',
  });
}
