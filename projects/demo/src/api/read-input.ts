import { RefusalError } from './refusal-error';

/** The fields of a JSON body. One that is not allowed is refused, so that a misspelt field does not pass for saved. */
export function readFields(body: unknown, allowed: readonly string[]): Record<string, unknown> {
  if (typeof body !== 'object' || body === null || Array.isArray(body)) {
    throw new RefusalError(400, 'The body must be a JSON object.');
  }
  const stray = Object.keys(body).find((field) => !allowed.includes(field));
  if (stray !== undefined) {
    throw new RefusalError(422, `"${stray}" cannot be set here. The fields are: ${allowed.join(', ')}.`);
  }
  return { ...body };
}

/** Text that is not too long, trimmed. */
export function readOptionalText(value: unknown, field: string, maxLength: number): string {
  if (typeof value !== 'string') throw new RefusalError(422, `The ${field} must be text.`);
  const text = value.trim();
  if (text.length > maxLength) {
    throw new RefusalError(422, `The ${field} can have up to ${maxLength} characters, and this has ${text.length}.`);
  }
  return text;
}

export function readText(value: unknown, field: string, maxLength: number): string {
  const text = readOptionalText(value, field, maxLength);
  if (!text) throw new RefusalError(422, `The ${field} cannot be empty.`);
  return text;
}

export function readChoice<T>(value: unknown, field: string, choices: readonly T[]): T {
  const choice = choices.find((each) => each === value);
  if (choice === undefined) throw new RefusalError(422, `The ${field} must be one of: ${choices.join(', ')}.`);
  return choice;
}

export function readNumber(value: unknown, field: string, limit: number): number {
  if (typeof value === 'number' && Math.abs(value) <= limit) return value;
  throw new RefusalError(422, `The ${field} must be a number between -${limit} and ${limit}.`);
}

/** A whole number above zero, from a query string. */
export function readCount(value: unknown, field: string): number {
  if (typeof value === 'string' && /^[1-9]\d*$/.test(value)) return Number(value);
  throw new RefusalError(400, `"${field}" must be a whole number above zero.`);
}
