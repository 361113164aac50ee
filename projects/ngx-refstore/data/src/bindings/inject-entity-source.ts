import { inject } from '@angular/core';
import { type EntitySource, ɵassertContext as assertContext, type ɵSourceUser as SourceUser } from 'ngx-refstore';
import { invalidSchema, nodeOf } from 'ngx-refstore/internal';
import type { Denormalized, Schema } from 'ngx-refstore/schema';
import { Cache } from '../client/cache';
import { Controller } from '../client/controller';
import { injectErrorReporter } from '../platform/error-reporter';
import { HeldRecords } from './held-records';

/**
 * Makes the cache the home of a store's reference table: `referenceSources: { users: injectEntitySource(User) }`.
 * Joins get the objects that responses hold, optimistic changes included, and what they read is not collected.
 */
export function injectEntitySource<S extends Schema>(entity: S): EntitySource<Denormalized<S>> {
  assertContext('injectEntitySource', injectEntitySource);
  const node = nodeOf(entity, 'The schema of injectEntitySource');
  if (node.entity !== node) throw invalidSchema('The schema of injectEntitySource', entity, 'an entity');
  const [{ records, entries }, controller, report] = [inject(Cache), inject(Controller), injectErrorReporter()];
  const list = [entity] as const;

  return {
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
