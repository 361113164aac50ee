import {
  consumerAfterComputation,
  consumerBeforeComputation,
  producerAccessed,
  producerMarkClean,
  producerUpdateValueVersion,
  REACTIVE_NODE,
  type ReactiveNode,
} from '@angular/core/primitives/signals';

/**
 * The Signals that one run of a function read. Unlike a `computed`, it can tell that there were none, and then costs
 * nothing to keep. That takes a node of our own in Angular's graph.
 */
export interface SignalReads extends ReactiveNode {
  used: boolean;
  changed: boolean;
}

/** Runs functions and notes the Signals they read. It reuses one node until a run reads some. */
export class SignalRecorder {
  #spare: SignalReads | undefined;

  /** `run` must not throw. */
  record(run: () => void): SignalReads | undefined {
    const node = this.#spare ?? createNode();
    this.#spare = undefined;
    const outer = consumerBeforeComputation(node);
    run();
    consumerAfterComputation(node, outer);
    if (!node.used) {
      this.#spare = node;
      return undefined;
    }
    producerMarkClean(node);
    return node;
  }
}

export function signalsChanged(reads: SignalReads): boolean {
  producerUpdateValueVersion(reads);
  return reads.changed;
}

/** Makes the running `computed` depend on those Signals. They must have been checked with `signalsChanged`. */
export function trackSignals(reads: SignalReads): void {
  producerAccessed(reads);
}

function createNode(): SignalReads {
  return {
    ...REACTIVE_NODE,
    used: false,
    changed: false,
    consumerOnSignalRead: markUsed,
    producerRecomputeValue: markChanged,
  };
}

function markUsed(this: SignalReads): void {
  this.used = true;
}

function markChanged(this: SignalReads): void {
  this.changed = true;
  this.version++;
}
