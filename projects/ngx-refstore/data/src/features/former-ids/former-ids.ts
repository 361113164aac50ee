import { inject } from '@angular/core';
import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { ensure, type Id, outermostNodes } from 'ngx-refstore/internal';
import { injectInContext } from '../../platform/in-context';
import type { Draft } from '../../records/tables/draft';
import type { AppliedWrite } from '../../records/writing/apply-write';
import type { DataAction } from '../../responses/calls/data-action';
import { Doubts } from '../../responses/doubts/doubts';
import type { CacheFeature, ResponseWrite } from '../../responses/entries/cache-feature';
import { Entries } from '../../responses/entries/entries';
import { RECORDS } from '../../responses/entries/records-token';
import { swapInArgs } from './swap-in-args';

/** Lets the id that a record used to have stand for its new one in arguments, until another record takes it. */
export class FormerIds implements CacheFeature {
  readonly #tables = inject(RECORDS).tables;
  readonly #entries = inject(Entries);
  readonly #doubts = inject(Doubts);
  readonly #inContext = injectInContext();
  /** By table: the prefixes and paths that end in one of its ids. */
  readonly #addresses = new Map<string, Set<string>>();

  realArgs(args: readonly unknown[], endpoint?: AnyEndpoint, watch?: (subject: object) => void): readonly unknown[] {
    watch?.(this);
    for (const [name, addresses] of this.#addresses) {
      const { successors } = this.#tables.entity(name);
      if (!endpoint || !successors.size) continue;
      const call = { endpoint, args };
      args = this.#inContext(() => swapInArgs(call, name, addresses, (id) => successors.get(id)));
    }
    return args;
  }

  committing({ call }: ResponseWrite, { swaps, revived, landed }: AppliedWrite, draft: Draft): undefined {
    const answer = call?.notes?.write;
    if (answer?.former) ensure(this.#addresses, answer.entity.rules.table, () => new Set()).add(answer.former.address);
    if (swaps.length) (draft.changedIds ??= []).push(this);
    for (const { entity, id, formerId } of revived) {
      const name = entity.rules.table;
      const successor = this.#tables.entity(name).successors.get(String(id));
      if (successor === undefined) continue;
      // What was read under that id now means another record.
      const swap = (each: string): Id | undefined => (each === String(id) ? successor : undefined);
      const addresses = this.#addresses.get(name) ?? [];
      const freed = this.#entries.where((entry) => swapInArgs(entry, name, addresses, swap) !== entry.args);
      for (const { view } of freed) view.invalidate();
      if (formerId === undefined) this.#doubts.raise(freed, { tick: landed, tables: [] });
    }
  }

  /** A list whose arguments name the old id is filed under that, where no later write would look. A read may have failed. */
  applied(action: DataAction): void {
    const answer = action.type === 'setResponse' ? action.request?.ɵnotes?.write : undefined;
    if (!answer?.former) return;
    const moved = this.#entries.where(
      ({ endpoint, args, failure, view }) =>
        (failure || outermostNodes(view.node).some(({ isList }) => isList)) && this.realArgs(args, endpoint) !== args,
    );
    this.#doubts.raise(moved, { tables: [answer.entity.rules.table] });
  }
}
