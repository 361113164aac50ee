import { describeValue, RefstoreError } from 'ngx-refstore/internal';

const DURATIONS = ['dataExpiryLength', 'errorExpiryLength', 'pollFrequency'] as const;

export function checkDurations(name: string, options: Partial<Record<(typeof DURATIONS)[number], unknown>>): void {
  for (const option of DURATIONS) {
    const value = options[option];
    if (value !== undefined && !(typeof value === 'number' && value >= 0)) {
      throw invalidOption(name, option, value, 'a number of milliseconds');
    }
  }
}

export function invalidOption(name: string, option: string, value: unknown, expected: string): RefstoreError {
  return new RefstoreError(
    'INVALID_ARGUMENT',
    `${name}: ${option} is ${describeValue(value)}, but must be ${expected}.`,
  );
}
