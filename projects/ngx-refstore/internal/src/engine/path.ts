/** The keys that lead from a payload's root to a value. */
export type Path = readonly (string | number)[];

const SHOWN_AT_EACH_END = 6;

/** For example `data[3].author`. The middle of a long path is left out. */
export function formatPath(path: Path): string {
  const steps = path.map((key) =>
    typeof key === 'string' && /^[a-z_$][\w$]*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`,
  );
  if (steps.length > 3 * SHOWN_AT_EACH_END) steps.splice(SHOWN_AT_EACH_END, steps.length - 2 * SHOWN_AT_EACH_END, '…');
  return `data${steps.join('')}`;
}
