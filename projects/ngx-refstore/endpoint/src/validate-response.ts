import type { StandardSchemaV1 } from '@standard-schema/spec';
import { formatPath, RefstoreError } from 'ngx-refstore/internal';

const SHOWN_ISSUES = 3;

/** The validator's output. If it refuses, all its issues are the error's `cause`. */
export async function validateResponse<T>(
  validator: StandardSchemaV1<unknown, T>,
  response: unknown,
  name: string,
): Promise<T> {
  const result = await validator['~standard'].validate(response);
  if (!result.issues) return result.value;
  const shown = result.issues.slice(0, SHOWN_ISSUES).map(({ path = [], message }) => {
    const keys = path.map((step) => (typeof step === 'object' ? step.key : step));
    return `${formatPath(keys.map((key) => (typeof key === 'number' ? key : String(key))))}: ${message}`;
  });
  const message = `${name}: the response is not valid. ${shown.join('; ')}`;
  throw new RefstoreError('INVALID_RESPONSE', message, false, { cause: result.issues });
}
