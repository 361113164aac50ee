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

/** Text that is neither blank nor too long, trimmed. */
export function readText(value: unknown, field: string, maxLength: number): string {
  if (typeof value !== 'string') throw new RefusalError(422, `The ${field} must be text.`);
  const text = value.trim();
  if (!text) throw new RefusalError(422, `The ${field} cannot be empty.`);
  if (text.length > maxLength) {
    throw new RefusalError(422, `The ${field} can have up to ${maxLength} characters, and this has ${text.length}.`);
  }
  return text;
}

export function readBoolean(value: unknown, field: string): boolean {
  if (typeof value !== 'boolean') throw new RefusalError(422, `"${field}" must be true or false.`);
  return value;
}
