import { type Id, Writing } from 'ngx-refstore/internal';
import type { DraftReading } from '../reading/draft-reading';

/** For a value that the user made from what the cache gave them. */
export class EditWriting extends Writing {
  readonly #reading: DraftReading;
  readonly #supply: (writing: Writing) => Id | undefined;

  constructor(args: readonly unknown[], reading: DraftReading, supply: (writing: Writing) => Id | undefined) {
    super(args);
    this.#reading = reading;
    this.#supply = supply;
  }

  /** Written again, such an object would store its class's defaults and its revived values. */
  override idOfKnown(value: object): Id | undefined {
    return this.#reading.origins.get(value);
  }

  override supplyId(): Id | undefined {
    return this.#supply(this);
  }
}
