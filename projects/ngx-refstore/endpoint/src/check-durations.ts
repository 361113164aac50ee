import { invalidArgument } from 'ngx-refstore/internal';

const DURATIONS = ['dataExpiryLength', 'errorExpiryLength', 'pollFrequency'] as const;

export function checkDurations(name: string, options: Partial<Record<(typeof DURATIONS)[number], unknown>>): void {
  for (const option of DURATIONS) {
    const value = options[option];
    if (value !== undefined && !(typeof value === 'number' && value >= 0)) {
      throw invalidArgument(name, option, value, 'a number of milliseconds');
    }
  }
}
