import { DestroyRef, inject } from '@angular/core';
import { type EntitySource, ɵassertContext as assertContext, type ɵSourceUser as SourceUser } from 'ngx-refstore';
import { invalidSchema, nodeOf } from 'ngx-refstore/internal';
import { type Denormalized, type Schema, schema } from 'ngx-refstore/schema';
import { Cache } from '../client/cache';
import { Controller } from '../client/controller';
import { injectErrorReporter } from '../platform/error-reporter';
import { cachedRows } from './cached-rows';
import { HeldRecords } from './held-records';

/**
 * Makes the cache the home of a store's reference table: `referenceSources: { users: injectEntitySource(User) }`.
 * Joins get the objects that responses hold, optimistic changes included, and what they read is not collected.
 *
 * It is also a source for `selectRows` and `selectGroups`, which get every cached record of the entity. Once a view has
 * read it, none of them is collected until the injector ends.
 */
export function injectEntitySource<S extends Schema>(entity: S): EntitySource<Denormalized<S>> {
  assertContext('injectEntitySource', injectEntitySource);
  const node = nodeOf(entity, 'The schema of injectEntitySource');
  const entityNode = node.entity;
  if (entityNode !== node) throw invalidSchema('The schema of injectEntitySource', entity, 'an entity');
  const [{ records, entries }, controller, report] = [inject(Cache), inject(Controller), injectErrorReporter()];
  const list = [entity] as const;
  const lifetime = inject(DestroyRef);
  let rows: object | undefined;

  return {
    ɵrows() {
      if (!rows && !lifetime.destroyed) {
        lifetime.onDestroy(entries.hold(entries.query(nodeOf(new schema.All(entity as never)), [])));
      }
      return (rows ??= cachedRows(records.tables, entityNode));
    },
    ɵlink(user: SourceUser) {
      const table = new HeldRecords(entries, records.tables, entity, user);
      return {
        table,
        merge(given: readonly unknown[]): void {
          // Written back, an instance would confirm its optimistic changes, and store its defaults and revived values.
          const news = given.filter((record) => !table.isOnShow(record));
          if (news.length) controller.set(list, news).catch(report);
        },
        close: () => table.close(),
      };
    },
  };
}
