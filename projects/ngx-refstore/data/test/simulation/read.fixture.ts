import type { ReadEndpoint } from 'ngx-refstore/endpoint';

/** One call of a reading endpoint, and what the promises say of it. Times are by the clock, the rest are ticks. */
export class Read {
  /** The successful answer that began last. For a list, `names` are its tasks. */
  answer: { began: number; time: number; names: string[] } | undefined;
  failure: { time: number } | undefined;
  /** When its last request began; and the last that has been answered, either way. */
  sentAt = 0;
  answeredAt = 0;
  /** When it was last expired or invalidated; and only the latter. */
  demandedAt = 0;
  invalidatedAt = 0;
  neededTime = -Infinity;
  /** It had nothing to show for its marks when it fell due, so one cannot see whether they have been collected. */
  isUnsure = false;
  /** Whether its record has been lost since its last request began, which is worth one more. */
  mayAskAgain = false;

  readonly isList: boolean;
  /** The status that a list filters on, or else a record's id. */
  readonly param: string;
  readonly arg: unknown;

  constructor(
    /** `list:done`, `list:`, or the name of a record. */
    readonly name: string,
    readonly endpoint: ReadEndpoint,
  ) {
    this.isList = name.startsWith('list');
    this.param = name.split(':')[1];
    this.arg = !this.isList ? Number(this.param) : this.param ? { status: this.param } : {};
  }

  get key() {
    return this.endpoint.key(this.arg);
  }

  get isInvalid() {
    return (this.answer?.began ?? 0) < this.invalidatedAt;
  }

  succeed(began: number, names: string[]) {
    if (began < this.invalidatedAt) return;
    if (began > (this.answer?.began ?? 0)) this.answer = { began, time: Date.now(), names };
    if (began > this.answeredAt) this.failure = undefined;
    if (began > this.demandedAt) this.isUnsure = false;
    this.answeredAt = Math.max(began, this.answeredAt);
  }

  fail(began: number) {
    if (began < this.demandedAt || began < this.answeredAt) return;
    this.failure = { time: Date.now() };
    this.answeredAt = began;
  }

  expire(tick: number) {
    this.demandedAt = tick;
    this.failure &&= { time: -Infinity };
  }

  invalidate(tick: number) {
    this.demandedAt = this.invalidatedAt = tick;
    this.answer = this.failure = undefined;
    this.isUnsure = false;
  }

  forget() {
    this.answer = this.failure = undefined;
    this.answeredAt = this.demandedAt = this.invalidatedAt = 0;
    this.isUnsure = false;
  }
}
