import '@angular/compiler';
import { Injector } from '@angular/core';
import { type EntityState, EntityStore } from 'ngx-refstore';
import { collectGarbage } from '../../internal/src/heap.fixture';
import { board, Tasks, type User } from '../entity/tasks.fixture';

it("does not keep a destroyed store's rows alive through its source", async () => {
  const users = new EntityStore<EntityState<User>, User>({ entities: board().users });
  const rows = Array.from({ length: 3 }, () => {
    const useFactory = () => new Tasks({ entities: board().entities }, { referenceSources: { users } });
    const injector = Injector.create({ providers: [{ provide: Tasks, useFactory }] });
    const row = new WeakRef(injector.get(Tasks).entitiesWithRefs()[0]);
    injector.destroy();
    return row;
  });
  await collectGarbage();
  expect(rows.map((row) => row.deref())).toEqual([undefined, undefined, undefined]);
  expect(users.entities()).toHaveLength(2);
});
