import { copyRecord, equalRecords, equalValues, type Fields, isRecord, onRollback } from 'ngx-refstore/internal';
import { Edit, type EditRules, type Row } from './edit';
import { inRankOrder, type Layer, type LayeredRow } from './layer';

export interface StackOwner extends EditRules {
  restacked?(stack: Stack): void;
  lifted?(stack: Stack, layer: Layer): void;
}

/** One row with the edits that lie on it, in the order of their layers. */
export class Stack implements LayeredRow {
  base: Row;
  edits: readonly Edit[] = [];
  /** The row with the confirmed edits alone. */
  confirmed: Row;
  /** The row with all edits. */
  shown: Row;

  constructor(
    readonly owner: StackOwner,
    readonly key: string,
    base: Row,
  ) {
    this.base = this.confirmed = this.shown = base;
  }

  get isPending(): boolean {
    return this.edits.some(({ layer }) => !layer.isConfirmed);
  }

  /** The row that this layer's next write goes over. */
  at({ rank }: Layer): Row {
    if ((this.edits.at(-1)?.layer.rank ?? rank) <= rank) return this.shown;
    return this.#fold(
      this.base,
      this.edits.filter(({ layer }) => layer.rank <= rank),
    );
  }

  /** The row that this edit goes over. */
  beneath(edit: Edit): Row {
    return this.#fold(this.base, this.edits.slice(0, this.edits.indexOf(edit)));
  }

  push(edit: Edit): void {
    this.set(this.base, inRankOrder(this.edits, [edit]));
    edit.layer.rows.add(this);
  }

  confirm(): void {
    this.set(this.base, this.edits);
  }

  lift(layer: Layer): void {
    const lifted = this.edits.filter((edit) => edit.layer === layer);
    if (!lifted.length) return;
    this.set(
      layer.isConfirmed ? this.#fold(this.base, lifted) : this.base,
      this.edits.filter((edit) => edit.layer !== layer),
    );
    this.owner.lifted?.(this, layer);
  }

  /**
   * An ordinary write has made this the confirmed row. It is newer than the confirmed edits, so they must not undo it;
   * but they must go on hiding the earlier guesses that they have overruled. So they take its values.
   */
  rebase(row: Row): void {
    const before = this.confirmed;
    if (sameRow(row, before)) return;
    if (!isRecord(row) || !isRecord(before)) {
      // The row has really come or gone, so no guess may make it any more.
      const pending = this.edits.filter(({ layer }) => !layer.isConfirmed);
      return this.set(
        row,
        pending.map((edit) => (edit.kind === 'add' ? new Edit(edit.layer, 'patch', edit.patch) : edit)),
      );
    }
    if (!this.edits.some(({ layer }) => layer.isConfirmed)) return this.set(row, this.edits);

    const changes = Object.fromEntries(
      Object.entries(row).filter(([field, value]) => !equalValues(before[field], value)),
    );
    const base = this.base && copyRecord(this.base, changes);
    const edits = this.edits.map((edit) => (edit.layer.isConfirmed ? withValues(edit, edit.kind, changes) : edit));
    if (sameRow(this.#foldConfirmed(base, edits), row)) return this.set(base, edits);

    // The write has dropped a field, or changed one that a confirmed function read or wrote. It is the new base.
    const follow = (edit: Edit): Edit | [] => {
      if (!edit.layer.isConfirmed) return edit;
      const missing = Object.keys(edit.fields ?? {}).map((field) => [field, undefined]);
      return missing.length ? withValues(edit, 'patch', { ...Object.fromEntries(missing), ...row }) : [];
    };
    this.set(row, this.edits.flatMap(follow));
  }

  set(base: Row, edits: readonly Edit[]): void {
    const before = { base: this.base, edits: this.edits, confirmed: this.confirmed, shown: this.shown };
    onRollback(() => Object.assign(this, before));
    this.base = base;
    this.edits = edits;
    this.confirmed = this.#foldConfirmed(base, edits);
    this.shown = this.#fold(base, edits);
    this.owner.restacked?.(this);
  }

  #fold(base: Row, edits: readonly Edit[]): Row {
    return edits.reduce((row, edit) => edit.apply(row, this.owner), base);
  }

  #foldConfirmed(base: Row, edits: readonly Edit[]): Row {
    return edits.reduce((row, edit) => (edit.layer.isConfirmed ? edit.apply(row, this.owner) : row), base);
  }
}

export function sameRow(a: Row, b: Row): boolean {
  return a === b || (isRecord(a) && isRecord(b) && equalRecords(a, b));
}

/** An edit of the same fields, with these values for those that have one. */
function withValues(edit: Edit, kind: Edit['kind'], values: Fields): Edit {
  if (!edit.fields) return edit;
  const known = Object.entries(values).filter(([field]) => Object.hasOwn(edit.patch, field));
  return new Edit(edit.layer, kind, copyRecord(edit.fields, Object.fromEntries(known)));
}
