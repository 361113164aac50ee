import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runCommand } from '../run-command.mjs';

const SCRIPT = `
import { buildSchema, denormalize, entity, Entity, normalize, normalizeToReferences, schema } from 'ngx-refstore/schema';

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
  refusal: await codeOf(() => normalize([{}], [task])),
}));
`;

export const name = 'ngx-refstore/schema works in plain Node, with no Angular installed';

/** @type {import('../run.mjs').Check} */
export async function check(_t, { app, scratch }) {
  // npm would install the peers too, so the package is copied, and is alone in the folder.
  const folder = mkdtempSync(join(scratch, 'plain-node-'));
  cpSync(join(app, 'node_modules/ngx-refstore'), join(folder, 'node_modules/ngx-refstore'), { recursive: true });
  writeFileSync(join(folder, 'main.mjs'), SCRIPT);

  const { stdout, stderr } = await runCommand(folder, process.execPath, 'main.mjs');
  const task = { id: 't1', assignee: 'ada' };
  const ada = { id: 'ada', name: 'Ada' };
  assert.equal(stderr, '');
  assert.deepEqual(JSON.parse(stdout), {
    angular: 'ERR_MODULE_NOT_FOUND',
    entities: { boards: { b1: { id: 'b1', tasks: ['t1'] } }, tasks: { t1: task }, users: { ada } },
    initial: 'A',
    flat: { data: [task], references: { users: [ada] } },
    refusal: 'MISSING_ID',
  });
}
