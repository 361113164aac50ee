import { type Fields, isRecord } from 'ngx-refstore/internal';
import type { Layer } from './layer';

/** `undefined` is a row that is not there. */
export type Row = Fields | undefined;

export type RowPatch = Fields | ((row: Fields) => Fields);

/** What the edits of one table share. */
export interface EditRules {
  merge(row: Fields, fields: Fields): Fields;
  report(error: unknown): void;
}

/** One write of a layer's to one row. Only an `add` makes a row where there is none. */
export class Edit {
  // Keeps a row the same object while nothing beneath it changes, and a patch function from running twice for it.
  readonly #results = new WeakMap<Fields, Fields>();
  #hasFailed = false;

  constructor(
    readonly layer: Layer,
    readonly kind: 'add' | 'patch' | 'remove',
    readonly patch: RowPatch = {},
  ) {}

  /** The fields that it sets whatever the row holds, if it is of that sort. */
  get fields(): Fields | undefined {
    return typeof this.patch === 'function' ? undefined : this.patch;
  }

  /** Notes the result of the first run, which is the writer's, so that its failure is the writer's too. */
  knowing(row: Fields, result: Fields): this {
    this.#results.set(row, result);
    return this;
  }

  apply(row: Row, rules: EditRules): Row {
    if (this.kind === 'remove') return undefined;
    // A plain store's state may have been replaced by a value without fields.
    if (!isRecord(row)) return this.kind === 'add' ? this.fields : row;
    let result = this.#results.get(row);
    if (!result) this.#results.set(row, (result = this.#patched(row, rules)));
    return result;
  }

  #patched(row: Fields, rules: EditRules): Fields {
    const { patch } = this;
    try {
      return rules.merge(row, typeof patch === 'function' ? patch(row) : patch);
    } catch (error) {
      // The write that has changed the row beneath is not at fault, and must not fail.
      if (!this.#hasFailed) rules.report(error);
      this.#hasFailed = true;
      return row;
    }
  }
}
