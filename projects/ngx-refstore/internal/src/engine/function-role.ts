import { equalValues } from '../values/equality';
import { isPlainObject } from '../values/fields';
import { ownNode } from './node-of';

/**
 * What a function among fields does. In a class it `revives` the field's value. In a plain definition it `picks` a
 * schema from the parent, as in normalizr. In an envelope, which is an object outside both, it may do `either`.
 */
export type FunctionRole = 'revives' | 'picks' | 'either';

// Ends a cycle in data that a reviver has handed back.
const MAX_DEPTH = 5;
const THREW = {};

/**
 * Tells which of the two a function in an envelope is, by what it answers. Gives the schema that it picks,
 * `'revives'`, or `undefined` if it is a picker that has no schema for this parent.
 */
export function tryFunction(given: (input: unknown) => unknown, parent: unknown, value: unknown): unknown {
  const picked = answerOf(given, parent);
  if (picked === THREW || picked === parent) return 'revives';
  if (isSchema(picked)) return picked;
  if (picked && !isPlainObject(picked)) return 'revives';

  // That was a picker's "none", or a reviver's answer to the wrong input. Only a reviver makes something of the value.
  const revived = answerOf(given, value);
  if (revived === THREW || revived === null || revived === undefined || isSchema(revived)) return undefined;
  // `false` for both is a picker's `&&` if the value could hold records, and a reviver's comparison if it could not.
  return equalValues(picked, revived) && (picked || typeof value === 'object') ? undefined : 'revives';
}

function answerOf(given: (input: unknown) => unknown, input: unknown): unknown {
  try {
    return given(input);
  } catch {
    return THREW;
  }
}

function isSchema(value: unknown): boolean {
  return typeof value === 'function' || holdsSchema(value, MAX_DEPTH);
}

function holdsSchema(value: unknown, depth: number): boolean {
  if (value === Date || ownNode(value)) return true;
  const isShorthand = Array.isArray(value) ? value.length === 1 : isPlainObject(value);
  return isShorthand && depth > 0 && Object.values(value as object).some((member) => holdsSchema(member, depth - 1));
}
