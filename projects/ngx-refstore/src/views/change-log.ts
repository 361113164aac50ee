import { type Slot, START } from 'ngx-refstore/internal';

/**
 * Slots in the order of their last change. It has each slot once, so it is bounded and yet serves a reader however far
 * behind; and it knows no reader, so a write costs the same with any number of them.
 */
export class ChangeLog {
  now = 0;

  // By slot. The order is a ring through START, and a slot that is not in it is a ring of its own.
  readonly #times: number[] = [0];
  readonly #older: Slot[] = [START];
  readonly #newer: Slot[] = [START];

  note(slot: Slot): void {
    const older = this.#older;
    const newer = this.#newer;
    for (let next = older.length; next <= slot; next++) {
      this.#times[next] = 0;
      older[next] = newer[next] = next;
    }
    newer[older[slot]] = newer[slot];
    older[newer[slot]] = older[slot];
    older[slot] = older[START];
    newer[slot] = START;
    newer[older[slot]] = older[START] = slot;
    this.#times[slot] = ++this.now;
  }

  /** The slots that have changed since `now` had this value, the latest last. */
  since(time: number): Slot[] {
    const slots: Slot[] = [];
    for (let slot = this.#older[START]; this.#times[slot] > time; slot = this.#older[slot]) slots.push(slot);
    return slots.reverse();
  }
}
