import { inject } from '@angular/core';
import type { AnyEndpoint } from 'ngx-refstore/endpoint';
import { RefstoreError } from 'ngx-refstore/internal';
import { injectErrorReporter } from '../../platform/error-reporter';
import { DraftReading } from '../../records/reading/draft-reading';
import type { AppliedWrite } from '../../records/writing/apply-write';
import { copyArgs } from '../calls/copy-args';
import type { SetErrorAction, SetResponseAction } from '../calls/data-action';
import { nodeOfEndpoint } from '../calls/node-of-endpoint';
import { normalizeResponse, responseWriting, updatesOf } from '../calls/normalize-response';
import { Doubts } from '../doubts/doubts';
import { RECORDS } from '../entries/records-token';
import { Committer } from './committer';
import { Guesses } from './guesses';
import { layOverSent } from './lay-over-sent';

/** Stores the outcome of a mutation, and marks what it has left unsure. */
export class MutationStore {
  readonly #records = inject(RECORDS);
  readonly #doubts = inject(Doubts);
  readonly #guesses = inject(Guesses);
  readonly #report = injectErrorReporter();
  readonly #committer = new Committer();

  answer(given: SetResponseAction): void {
    const action = given.request ? given : { ...given, args: copyArgs(given.args) };
    const { endpoint, args, response, request } = action;
    let stored: { applied: AppliedWrite; result: unknown };
    try {
      stored = this.#store(action, response);
    } catch (error) {
      // The write has succeeded, even if what was sent is no record that could be stored.
      if (!request?.ɵnotes?.write?.acknowledgement || !(error instanceof RefstoreError)) throw error;
      stored = this.#store(action, null);
    }
    const { applied, result } = stored;
    this.#doubts.afterWrite(applied);
    if ((result ?? null) === null) this.#doubts.afterVagueWrite(nodeOfEndpoint(endpoint));
    if (endpoint.refreshes) this.#refresh(endpoint, args, result);
    if (request) request.ɵresult = { value: result };
  }

  fail(action: SetErrorAction): void {
    if (action.request) this.#doubts.afterFailure(action, this.#guesses.of(action.request.order));
  }

  #store(action: SetResponseAction, response: unknown): { applied: AppliedWrite; result: unknown } {
    const { endpoint, args, key, request } = action;
    const [node, answer] = [nodeOfEndpoint(endpoint), request?.ɵnotes?.write];
    const writing = normalizeResponse(endpoint, response, responseWriting(endpoint, args));
    const { result } = writing;
    if (answer) layOverSent(this.#records.tables, this.#records.layers.draft(), writing, answer);
    // A create whose answer names no record leaves its guess, until the lists have been fetched again.
    const guess = request && node?.adds && (result ?? null) === null && this.#guesses.of(request.order);
    const { applied } = this.#committer.commit({
      writing: guess || writing,
      updates: updatesOf(endpoint, writing),
      meta: this.#committer.meta(endpoint.dataExpiryLength, request),
      node,
      kind: request ? 'mutation' : 'set',
      call: { endpoint, key, notes: request?.ɵnotes },
    });
    return { applied, result };
  }

  #refresh(endpoint: AnyEndpoint, args: readonly unknown[], result: unknown): void {
    const [{ refreshes }, { tables, layers }, node] = [endpoint, this.#records, nodeOfEndpoint(endpoint)];
    const data = (): unknown => (node ? new DraftReading(tables, layers.draft()).read(node, result, args) : result);
    try {
      this.#doubts.refresh(endpoint, typeof refreshes === 'function' ? refreshes(data(), ...args) : refreshes);
    } catch (error) {
      // The write has succeeded, and its caller must not be told otherwise.
      this.#report(error);
    }
  }
}
