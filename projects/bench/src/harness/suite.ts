export interface Suite {
  readonly title: string;
  /** Each measures, checks the results, and prints. */
  readonly scenarios: readonly (() => void | Promise<void>)[];
}
