import { DELETED, type Finder, type Reader, type SchemaNode, Source } from 'ngx-refstore/internal';
import { Memo } from '../memos/memo';
import type { StoredResult, Tables } from '../tables/tables';
import { CacheReading } from './cache-reading';

/** Finds the normalized value that a view starts from. With a reader, what it looks at is noted. */
export type Origin = (finder: Finder, reader?: Reader) => StoredResult | undefined;

/** The value of one response or query. The cache keeps it, and all that it reaches, while somebody needs it. */
export class View extends Memo {
  /** The bindings that show it. */
  readers = 0;
  /** When it was last read, written or let go of. */
  neededAt = 0;
  /** Whether there is a value, which may itself be `undefined`. */
  hasValue = false;

  /** Notifies when it is collected, for a binding that has found it but does not hold it yet. */
  readonly dropped = new Source();

  readonly #tables: Tables;

  constructor(
    tables: Tables,
    readonly node: SchemaNode | undefined,
    readonly args: readonly unknown[],
    readonly origin: Origin,
  ) {
    super();
    this.#tables = tables;
  }

  get value(): unknown {
    return this.hasValue ? this.output : undefined;
  }

  refresh(): this {
    if (this.isCurrent) return this;
    const { previous, node } = this;
    const reading = new CacheReading(this.#tables, this, this.args);
    this.begin();
    let result: StoredResult | undefined;
    this.output = reading.within(this, () => {
      result = this.origin(reading, this);
      this.input = result?.value;
      return node && result && result.value !== undefined ? node.read(result.value, reading, previous) : this.input;
    });
    reading.settle();
    if (this.output === DELETED) this.spoil('missing');
    this.hasValue = !!result && !this.flaw;
    return this;
  }

  drop(): void {
    this.dispose();
    this.dropped.notify();
  }

  /** For a caller who can receive an error. */
  read(): unknown {
    const { flaw } = this.refresh();
    if (typeof flaw === 'object') throw flaw.error;
    return this.value;
  }
}

export function queryOrigin(node: SchemaNode, args: readonly unknown[]): Origin {
  return (finder) => {
    const value = node.locate?.(args, finder);
    return value === undefined ? undefined : { value };
  };
}
