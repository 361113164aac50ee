/** Prints a scenario's title, and one figure per name. */
export function figures(title: string, names: readonly string[], values: readonly string[]): void {
  console.log(`\n${title}`);
  names.forEach((name, index) => console.log(`  ${name.padEnd(34)}${values[index].padStart(24)}`));
}

/** Prints a result beside its target. A miss is no failure of the run: times vary with the machine. */
export function verdict(what: string, value: number, target: { atLeast: number } | { atMost: number }): void {
  const [met, text] =
    'atLeast' in target
      ? [value >= target.atLeast, `at least ${target.atLeast}`]
      : [value <= target.atMost, `at most ${target.atMost}`];
  console.log(`  ${met ? 'met   ' : 'MISSED'} ${what}: ${round(value)} (target: ${text})`);
}

/** Prints a result that has no target. */
export function remark(what: string, value: number): void {
  console.log(`         ${what}: ${round(value)}`);
}

export function milliseconds(time: number): string {
  return `${round(time)} ms`;
}

export function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(2)} MB`;
}

export function round(value: number): number {
  return Number(value.toPrecision(3));
}
