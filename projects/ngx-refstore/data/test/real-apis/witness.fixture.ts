import { rowsOf } from './app.fixture';
import type { Post } from './model-server.fixture';

/** What the app has been told. The oracle asks for nothing that no client could know from that. */
export class Witness {
  /** By URL, the records in the answer to the latest read that has had one. */
  readonly #reads = new Map<string, { order: number; rows: Post[] }>();
  /** Fields that a write has emptied without an answer, until a request that had them has come without. */
  readonly #emptied = new Set<string>();

  rowsAt(url: string) {
    return this.#reads.get(url)?.rows ?? [];
  }

  /** An answer that has never had the field of this record looks like a summary. */
  mayBeEmptied(id: unknown, field: string) {
    return this.#emptied.has(`${id} ${field}`);
  }

  read(url: string, order: number, body: unknown) {
    if (order < (this.#reads.get(url)?.order ?? 0)) return;
    const record = unwrapped(body);
    const rows = 'id' in record ? [record as Post] : rowsOf(body);
    for (const before of this.rowsAt(url)) {
      const now = rows.find(({ id }) => id === before.id);
      for (const field in before) if (now && !(field in now)) this.#emptied.delete(`${now.id} ${field}`);
    }
    this.#reads.set(url, { order, rows });
  }

  lost(url: string, sent: unknown) {
    for (const [field, value] of Object.entries(unwrapped(sent)))
      if (value === '') this.#emptied.add(`${url.split('/').at(-1)} ${field}`);
  }
}

function unwrapped(body: unknown): object {
  return Object(Object(body).post ?? body);
}
