import type { Reading } from './reading';
import type { Previous, SchemaNode } from './schema-node';

/** A value that is stored as it came, and turned into something richer when it is read. */
export class ReviverNode implements SchemaNode {
  readonly #revive: (value: unknown) => unknown;

  constructor(revive: (value: unknown) => unknown) {
    this.#revive = revive === (Date as unknown) ? (value) => new Date(value as string) : revive;
  }

  children(): readonly SchemaNode[] {
    return [];
  }

  write(value: unknown): unknown {
    return value;
  }

  read(value: unknown, reading: Reading, previous?: Previous): unknown {
    if (value === null || value === undefined || reading.skipsValues) return value;
    return previous && previous.input === value ? previous.output : this.#revive(value);
  }
}
