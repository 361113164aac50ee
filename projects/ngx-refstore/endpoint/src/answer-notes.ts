import type { EntityNode, Fields, Id, ListWrapping } from 'ngx-refstore/internal';

/** What a request found out that its response does not say. The cache reads it when it stores that response. */
export interface AnswerNotes {
  wrapping?: ListWrapping;
  write?: WriteAnswer;
  /** Set by the cache, if it would show a response that an interceptor gives before the server's. */
  showEarly?(response: unknown, notes: AnswerNotes): void;
}

/** How the server has answered one of a resource's writes. */
export interface WriteAnswer {
  readonly entity: EntityNode;
  /** The body, if it is one record. */
  readonly sent: Fields | undefined;
  /** Set if the answer is no record. The response is then what was sent, or `null`. */
  readonly acknowledgement?: {
    /** The keys of its body; `true` if there is reason to doubt the whole record. */
    readonly names: readonly string[] | true;
    /** A 202: the server has yet to carry it out. */
    readonly isDeferred: boolean;
  };
  /** A PUT, after which the fields that were not sent may be gone. */
  readonly replaces: boolean;
  /** The record had another id, which stood last in this prefix and path. */
  readonly former?: { readonly id: Id; readonly address: string };
}

/** What the cache can tell a request of its confirmed records. */
export interface KnownRecords {
  get(entity: EntityNode, id: Id): Fields | undefined;
  /** The id of any one, as the server spells it. */
  someId(entity: EntityNode): unknown;
}

/** One of a resource's writes, and its answer. */
export interface Exchange {
  /** The endpoint's. */
  readonly name: string;
  readonly method: string;
  readonly address: string;
  readonly args: readonly unknown[];
  readonly params: Fields;
  readonly body: unknown;
  /** Unwrapped and processed; `null` if it was empty, or plain text. */
  readonly answer: unknown;
  readonly status?: number;
  readonly location?: string | null;
  /** None for a direct call. */
  readonly known?: KnownRecords;
}

/** What an answer means. Only a response that is the answer itself is for `validate`. */
export interface AnswerReading {
  readonly response: unknown;
  readonly write?: WriteAnswer;
}
