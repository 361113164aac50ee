// Counts names, not data: it is to classes what the `name` property would be if minifiers left it unique.
const uses = /* @__PURE__ */ new Map<string, number>();

/** The name the first time it is asked for, and then `name#2`, `name#3` and so on. */
export function uniqueName(name: string): string {
  const count = (uses.get(name) ?? 0) + 1;
  uses.set(name, count);
  return count > 1 ? `${name}#${count}` : name;
}
