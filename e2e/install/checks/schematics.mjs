import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runNg } from '../run-command.mjs';

export const name = 'ng add adds the devtools once, and the generators write their files';

/** @type {import('../run.mjs').Check} */
export async function check(_t, { app }) {
  await runNg(app, 'add', 'ngx-refstore');
  await runNg(app, 'add', 'ngx-refstore');
  const config = readFileSync(join(app.folder, 'src/app/app.config.ts'), 'utf8');
  assert.equal(config.match(/provideDevtools\(\)/g)?.length, 1, config);

  const admin = { ...app, folder: join(app.folder, 'src/app/admin') };
  await runNg(app, 'generate', 'ngx-refstore:store', 'admin/basket');
  await runNg(app, 'generate', 'ngx-refstore:entity-store', 'admin/Orders.store', '--project=app');
  await runNg(admin, 'generate', 'ngx-refstore:resource', 'product');
  assert.deepEqual(
    readdirSync(admin.folder).sort(),
    ['basket-store', 'orders-store', 'product-resource'].flatMap((file) => [`${file}.spec.ts`, `${file}.ts`]),
  );
}
