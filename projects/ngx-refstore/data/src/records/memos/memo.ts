import { type Previous, type Reader, Source } from 'ngx-refstore/internal';

/** Why a value cannot be shown: code of the user's threw while it was read, or a record that it needs is missing. */
export type Flaw = { readonly error: unknown } | 'missing';

/**
 * A denormalized value that is kept until something that it read changes. It reads records and other memos, and is
 * read by memos in turn, so a change travels up to exactly the values that hold the record.
 */
export class Memo extends Source implements Reader {
  run = 0;
  isCurrent = false;
  /** Its own, or that of anything below it. */
  flaw: Flaw | undefined;
  input: unknown;
  output: unknown;
  /** The memos for parts of it that are not records. They end with it. */
  parts: Memo[] | undefined;

  get previous(): Previous | undefined {
    return this.output === undefined ? undefined : { input: this.input, output: this.output };
  }

  begin(): void {
    this.run++;
    this.isCurrent = true;
    this.flaw = undefined;
  }

  isLive(run: number): boolean {
    return this.isCurrent && run === this.run;
  }

  invalidate(_run?: number): void {
    if (!this.isCurrent) return;
    this.isCurrent = false;
    spread(() => this.notify());
  }

  /** Marks it, and all that have read it so far. Later readers ask for themselves. */
  spoil(flaw: Flaw, _run?: number): void {
    if (this.flaw) return;
    this.flaw = flaw;
    spread(() => this.forEachReader((reader, run) => reader instanceof Memo && reader.spoil(flaw, run)));
  }

  /** Sources hold an ended reader for a while, so it lets go of what it holds. */
  dispose(): void {
    this.invalidate();
    this.parts?.forEach((part) => part.dispose());
    this.input = this.output = this.parts = undefined;
  }
}

// Set only while a synchronous call is on the stack.
let steps: (() => void)[] | undefined;

/** Runs steps that lead to further steps one after another, since a chain of records can be longer than the stack. */
function spread(step: () => void): void {
  if (steps) {
    steps.push(step);
    return;
  }
  steps = [step];
  try {
    for (let next; (next = steps.pop());) next();
  } finally {
    steps = undefined;
  }
}
