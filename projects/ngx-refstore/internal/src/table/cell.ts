import { type Reader, Source } from './source';

/** A record's place in a table, and the source that the record's readers track. */
export class Cell<T, D extends Reader = Reader> extends Source {
  /** The cells of a table form a ring, so that inserting and removing take constant time. */
  previous: Cell<T, D> = this;
  next: Cell<T, D> = this;

  /** Its index when the table was last walked. Holds until the order changes. */
  position = 0;

  /** The row built from this record. Every record of a list has one, so it gets a field and not a list of readers. */
  derived: D | undefined;

  constructor(
    readonly key: string,
    public value: T,
  ) {
    super();
  }

  override notify(): void {
    if (this.derived?.stale === false) this.derived.invalidate();
    super.notify();
  }
}
