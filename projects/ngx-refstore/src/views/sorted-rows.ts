import { Latest } from 'ngx-refstore/internal';
import { mergeSort } from './merge-sort';

// A chunk is made with this many members, and split at twice that.
const CHUNK = 128;

/** A row's membership. The list alone writes where it is: in a chunk, or else at an index of the unsorted. */
export interface Member {
  readonly row: unknown;
  chunk: Chunk<this> | undefined;
  index: number;
}

export interface Chunk<M> {
  readonly members: M[];
  /** Those of the members, so that a window is made by copying and visits no member. */
  readonly rows: unknown[];
}

/**
 * Rows in an order, in chunks, so that one joins or leaves without moving the rest.
 *
 * Only `window` compares. A list that is just counted is never sorted, and a member can leave after the order that it
 * was sorted by has changed.
 */
export class SortedRows<M extends Member> {
  size = 0;

  readonly #compare: (a: M, b: M) => number;
  /** None is empty. */
  #chunks: Chunk<M>[] = [];
  #unsorted: M[] = [];

  readonly #latest = new Latest<readonly unknown[]>();
  /** The members that have joined or left since the latest window, and its bounds. */
  #edits = 0;
  #start = 0;
  #stop = 0;

  constructor(compare: (a: M, b: M) => number) {
    this.#compare = compare;
  }

  add(member: M): void {
    this.#countEdit();
    this.size++;
    this.#putAside(member);
  }

  remove(member: M): void {
    this.#countEdit();
    this.size--;
    const { chunk, index } = member;
    if (chunk) {
      const position = chunk.members.indexOf(member);
      chunk.members.splice(position, 1);
      chunk.rows.splice(position, 1);
      if (!chunk.members.length) this.#chunks.splice(this.#chunks.indexOf(chunk), 1);
    } else {
      const last = this.#unsorted.pop() as M;
      if (last !== member) this.#unsorted[(last.index = index)] = last;
    }
  }

  /** The rows between two positions: the same array for as long as they are the same. */
  window(start: number, stop: number): readonly unknown[] {
    const last = this.#latest.value;
    if (last && !this.#edits && start === this.#start && stop === this.#stop) return last;
    this.#sort();
    this.#edits = 0;
    this.#start = start;
    this.#stop = stop;

    const parts: unknown[][] = [];
    let position = 0;
    for (const { rows } of this.#chunks) {
      if (position >= stop) break;
      const end = position + rows.length;
      if (position >= start && end <= stop) parts.push(rows);
      else if (end > start) parts.push(rows.slice(Math.max(start - position, 0), stop - position));
      position = end;
    }
    return this.#latest.offer(parts.length === 1 ? parts[0].slice() : ([] as unknown[]).concat(...parts));
  }

  /** Sorting afresh is cheaper than many single steps, and also does away with chunks that have dwindled. */
  #countEdit(): void {
    const { length } = this.#chunks;
    this.#edits++;
    if (!length || (this.#edits < 16 + this.size / 4 && length < 16 + this.size / 16)) return;
    for (const { members } of this.#chunks) for (const member of members) this.#putAside(member);
    this.#chunks = [];
  }

  #putAside(member: M): void {
    member.chunk = undefined;
    member.index = this.#unsorted.push(member) - 1;
  }

  #sort(): void {
    const unsorted = this.#unsorted;
    if (this.#chunks.length) {
      for (let member; (member = unsorted.pop());) this.#insert(member);
      return;
    }
    const sorted = mergeSort(unsorted, this.#compare);
    for (let start = 0; start < sorted.length; start += CHUNK) {
      this.#chunks.push(chunkOf(sorted.slice(start, start + CHUNK)));
    }
    this.#unsorted = [];
  }

  #insert(member: M): void {
    const chunks = this.#chunks;
    const at = firstAfter(1, chunks.length, (index) => this.#compare(member, chunks[index].members[0])) - 1;
    const chunk = chunks[at];
    const { members } = chunk;
    const position = firstAfter(0, members.length, (index) => this.#compare(member, members[index]));
    members.splice(position, 0, member);
    chunk.rows.splice(position, 0, member.row);
    member.chunk = chunk;
    if (members.length < 2 * CHUNK) return;
    chunks.splice(at + 1, 0, chunkOf(members.splice(CHUNK)));
    chunk.rows.length = CHUNK;
  }
}

function chunkOf<M extends Member>(members: M[]): Chunk<M> {
  const chunk: Chunk<M> = { members, rows: members.map(({ row }) => row) };
  for (const member of members) member.chunk = chunk;
  return chunk;
}

/** By bisection, the first index for which `compareTo` is negative, or else `high`. */
function firstAfter(low: number, high: number, compareTo: (index: number) => number): number {
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compareTo(middle) < 0) high = middle;
    else low = middle + 1;
  }
  return low;
}
