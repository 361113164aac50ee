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
  outer: ReactiveNode | null;
}

/** Notes the Signals that are read between `start` and `stop`. It reuses one node until a run reads some. */
export class SignalRecorder {
  #spare: SignalReads | undefined;

  start(): SignalReads {
    const node = this.#spare ?? createNode();
    this.#spare = undefined;
    node.outer = consumerBeforeComputation(node);
    return node;
  }

  /** Whether any Signal was read since `start`. If so, the node is the caller's to keep. */
  stop(node: SignalReads): boolean {
    consumerAfterComputation(node, node.outer);
    node.outer = null;
    if (node.used) producerMarkClean(node);
    else this.#spare = node;
    return node.used;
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

/**
 * `trackSignals` for many, through a new node. Angular searches a consumer's links for each one that it reads in
 * another order than last time, which is quadratic; a new consumer has none to search.
 */
export function trackAllSignals(all: Iterable<SignalReads>): void {
  const node = createNode();
  const outer = consumerBeforeComputation(node);
  for (const reads of all) producerAccessed(reads);
  consumerAfterComputation(node, outer);
  producerMarkClean(node);
  producerAccessed(node);
}

function createNode(): SignalReads {
  return Object.assign(Object.create(REACTIVE_NODE) as ReactiveNode, {
    used: false,
    changed: false,
    outer: null,
    consumerOnSignalRead: markUsed,
    producerRecomputeValue: markChanged,
  });
}

function markUsed(this: SignalReads): void {
  this.used = true;
}

function markChanged(this: SignalReads): void {
  this.changed = true;
  this.version++;
}
