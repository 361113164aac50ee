import {
  copyRecord,
  type Fields,
  type Id,
  isRecord,
  RecordTable,
  type Slot,
  START,
  type TableObserver,
} from 'ngx-refstore/internal';
import type { KeyedTable } from '../tables/keyed-table';
import { assign } from './assign';
import { deleteKey } from './delete-key';
import { Edit, type Row } from './edit';
import { inRankOrder, type Layer } from './layer';
import { type Position, RowOrder } from './row-order';
import { sameRow, Stack, type StackOwner } from './stack';

/** What the tables of a store's entities have, and those of its references lack. */
interface Entities {
  /** Kept filled with the rows that an unconfirmed layer lies on. */
  readonly pending: RecordTable<object>;
  readonly store: { entitiesWithRefs(): readonly unknown[]; selectEntityWithRefs(id: Id): () => unknown };
}

/**
 * Keeps a table on show equal to a confirmed one with the layers over it. Ordinary writes go to the confirmed table,
 * and `pull` takes note of them; layers write to stacks, and `confirm` and `show` pass that on. Each handles only the
 * rows that have changed.
 *
 * The sets of such rows are not undone with a transaction. A key too many costs a look, and changes nothing.
 */
export class LayeredTable implements StackOwner, TableObserver {
  readonly stacks = new RecordTable<Stack>();
  readonly order: RowOrder;
  readonly #written = new Set<string>();
  readonly #unconfirmed = new Set<Stack>();
  readonly #unshown = new Set<string>();
  readonly #unplaced = new Set<string>();
  #isReshuffled = false;
  #isAllUnshown = false;
  #isOwnWrite = false;

  constructor(
    readonly confirmed: KeyedTable,
    readonly shown: KeyedTable,
    readonly report: (error: unknown) => void,
    readonly entities?: Entities,
  ) {
    this.order = new RowOrder(confirmed);
    confirmed.observe(this);
  }

  merge(row: Fields, fields: Fields): Fields {
    return this.confirmed.merged(row, fields);
  }

  changed(slot: Slot, key: string): void {
    if (!this.#isOwnWrite) this.#written.add(key);
  }

  reordered(slot: Slot, after?: Slot): void {
    if (!this.#isOwnWrite && after === undefined && this.confirmed.isInUse(slot)) this.#isReshuffled = true;
  }

  restacked(stack: Stack): void {
    this.#unconfirmed.add(stack);
  }

  lifted({ key }: Stack, layer: Layer): void {
    if (this.order.takeOut(key, (spot) => spot.layer === layer) && !layer.isConfirmed) this.#unplaced.add(key);
  }

  /** The row that a layer's next write goes over. */
  at(key: string, layer: Layer): Row {
    const stack = this.stacks.get(key);
    return stack ? stack.at(layer) : this.confirmed.get(key);
  }

  /** The layer that has made a row which is only guessed. */
  makerOf(key: string): Layer | undefined {
    const stack = this.stacks.get(key);
    return stack?.confirmed ? undefined : stack?.edits.filter(({ kind }) => kind === 'add').at(-1)?.layer;
  }

  /** Whether this is the very object, plain or joined, that shows a row with a guess on it. */
  isGuessOnShow(input: unknown): input is Fields {
    if (!this.stacks.size || !this.shown.hasId(input)) return false;
    const id = this.shown.idOf(input, 0);
    if (!this.stacks.get(id)?.isPending) return false;
    return (
      input === this.shown.get(id) || ('refs' in input && input === this.entities?.store.selectEntityWithRefs(id)())
    );
  }

  /** Whether this is the very array, plain or joined, that shows the table with guesses on it. */
  isListOnShow(input: readonly unknown[]): boolean {
    if (!this.stacks.size || input.length !== this.shown.size) return false;
    const isJoined = !input.length || (isRecord(input[0]) && 'refs' in input[0]);
    return input === this.shown.values() || (isJoined && input === this.entities?.store.entitiesWithRefs());
  }

  push(key: string, edit: Edit, position?: Position): void {
    this.#stackOf(key, this.confirmed.get(key)).push(edit);
    if (!position) return;
    this.order.put(key, edit.layer, position, edit.kind !== 'add');
    this.#unplaced.add(key);
  }

  /** Gives a row another id for good. If that id has a row, the two become one, at the place of this one. */
  rename(from: string, id: Id): void {
    const { confirmed } = this;
    for (const key of [from, String(id)]) this.#stackOf(key, confirmed.get(key));
    const slot = confirmed.slotOf(from);
    if (slot) {
      this.#asOwnWrite(() => {
        confirmed.move(confirmed.set(id, confirmed.valueAt(slot)), slot);
        confirmed.delete(slot);
      });
    }
    this.renamed(from, id);
  }

  /** Hands a row's layers and place to the id that it has in the confirmed table now. */
  renamed(from: string, id: Id): void {
    const to = String(id);
    this.order.rename(from, to);
    this.#unplaced.add(to);
    const stack = this.stacks.get(from);
    if (!stack) return;

    const { idKey } = this.confirmed.config;
    const withId = (row: Fields): Fields => copyRecord(row, { [idKey]: id });
    const edits = stack.edits.map((edit) =>
      edit.fields?.[idKey] === undefined ? edit : new Edit(edit.layer, edit.kind, withId(edit.fields)),
    );
    const target = this.#stackOf(to, undefined);
    target.set(target.base ?? (stack.base && withId(stack.base)), inRankOrder(edits, target.edits));
    stack.set(undefined, []);
    for (const { layer } of edits) {
      layer.rows.add(target);
      assign(layer, 'newIds', new Map(layer.newIds).set(from, id));
    }
  }

  /** Takes note of the ordinary writes since the last call. */
  pull(): void {
    if (this.#isReshuffled) {
      this.order.reshuffle();
      this.#isAllUnshown = true;
      this.#isReshuffled = false;
    }
    drain(this.#written, (key) => {
      const [stack, row] = [this.stacks.get(key), this.confirmed.get(key)];
      if (stack && !stack.confirmed !== !row) {
        // The row has really come or gone. Of the places that layers gave it, only a guessed move still holds.
        this.order.takeOut(key, ({ layer, isMove }) => layer.isConfirmed || !isMove);
        this.#unplaced.add(key);
      }
      stack?.rebase(row);
      this.order.follow(key);
      this.#unshown.add(key);
    });
  }

  /** Writes what the layers have confirmed into the confirmed table. */
  confirm(): void {
    this.#asOwnWrite(() =>
      drain(this.#unconfirmed, (stack) => {
        const { key, confirmed: row } = stack;
        if (this.stacks.get(key) !== stack) return;
        if (!row) deleteKey(this.confirmed, key);
        else if (!sameRow(this.confirmed.get(key), row)) this.confirmed.set(key, row);
        this.order.settle(key);
        if (stack.isPending) this.entities?.pending.set(key, stack);
        else if (this.entities?.pending.get(key) === stack) deleteKey(this.entities.pending, key);
        if (!stack.edits.length) deleteKey(this.stacks, key);
        this.#unshown.add(key);
      }),
    );
  }

  /** Brings the table on show up to date: the rows that have changed, or all of them. */
  show(all = false): void {
    const { shown } = this;
    const unplaced = this.#unplaced;
    if (all || this.#isAllUnshown) {
      const rows = this.order.keys().map((key) => [key, this.#rowToShow(key)] as const);
      shown.replace(new Map(rows.filter((entry): entry is [string, Fields] => !!entry[1])));
      this.#isAllUnshown = false;
      this.#unshown.clear();
      return unplaced.clear();
    }
    drain(this.#unshown, (key) => {
      const row = this.#rowToShow(key);
      if (!row) deleteKey(shown, key);
      else if (shown.slotOf(key)) shown.set(key, row);
      else unplaced.add(key);
    });
    drain(unplaced, (key) => {
      const row = this.#rowToShow(key);
      if (!row) return;
      const before = this.order.before(key, (other) => !!shown.slotOf(other) && !unplaced.has(other));
      const after = before === undefined ? START : (shown.slotOf(before) as Slot);
      shown.move(shown.set(key, row, after), after);
    });
  }

  #rowToShow(key: string): Row {
    const stack = this.stacks.get(key);
    const [row, onShow] = [stack ? stack.shown : this.confirmed.get(key), this.shown.get(key)];
    return sameRow(onShow, row) ? onShow : row;
  }

  #stackOf(key: string, base: Row): Stack {
    return this.stacks.get(key) ?? this.stacks.valueAt(this.stacks.set(key, new Stack(this, key, base)));
  }

  #asOwnWrite(write: () => void): void {
    this.#isOwnWrite = true;
    try {
      write();
    } finally {
      this.#isOwnWrite = false;
    }
  }
}

function drain<T>(items: Set<T>, visit: (item: T) => void): void {
  for (const item of items) {
    items.delete(item);
    visit(item);
  }
}
