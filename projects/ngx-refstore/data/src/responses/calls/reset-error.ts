import { RefstoreError } from 'ngx-refstore/internal';

/** What a request rejects with if the cache is reset, or it is cleared, while it is under way. */
export class ResetError extends RefstoreError {
  override readonly name = 'ResetError';

  constructor() {
    super('RESET', 'The request was dropped, because the cache was reset.');
  }
}
