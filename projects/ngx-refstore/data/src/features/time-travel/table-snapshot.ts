import type { RecordTable } from 'ngx-refstore/internal';

/** A table at one moment. It shares the records with the table, and its keys with the snapshots around it. */
export class TableSnapshot {
  constructor(
    readonly keys: readonly string[] = [],
    readonly values: readonly unknown[] = [],
  ) {}

  toMap(): Map<string, unknown> {
    return new Map(this.keys.map((key, index) => [key, this.values[index]]));
  }
}

/** Takes the snapshots of one table: the same one until the table changes. */
export class TableCamera {
  readonly #table: RecordTable<unknown>;
  #keys: readonly string[] | undefined;
  #latest: TableSnapshot | undefined;

  constructor(table: RecordTable<unknown>) {
    this.#table = table;
    table.observe({
      changed: () => (this.#latest = undefined),
      reordered: () => (this.#latest = this.#keys = undefined),
    });
  }

  take(): TableSnapshot {
    return (this.#latest ??= new TableSnapshot((this.#keys ??= this.#table.keys()), this.#table.values()));
  }

  show(snapshot = new TableSnapshot()): void {
    if (snapshot === this.#latest) return;
    this.#table.replace(snapshot.toMap());
    this.#latest = snapshot;
    this.#keys = snapshot.keys;
  }
}
