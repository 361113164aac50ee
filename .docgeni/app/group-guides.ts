interface MenuItem {
  path?: string;
  title: string;
  order?: number;
  items?: MenuItem[];
}

/** By the hundreds of a guide's `order`, from 100 on. The home page has the same groups. */
const GROUPS = [
  'Start',
  'Stores',
  'Schemas',
  'The server cache',
  'REST',
  'Around the app',
  'Coming from elsewhere',
  'Look up',
];

/** Splits the guides into groups. docgeni groups by folder alone, and the guides share one. */
export function groupGuides(menu: MenuItem[]): MenuItem[] {
  return menu.flatMap((entry): MenuItem[] => {
    if (entry.path !== 'guides') return [entry];
    const groups = new Map<string, MenuItem[]>();
    for (const guide of entry.items ?? []) {
      const title = GROUPS[Math.floor((guide.order ?? 0) / 100) - 1] ?? entry.title;
      groups.set(title, [...(groups.get(title) ?? []), guide]);
    }
    return Array.from(groups, ([title, items]) => ({ title, items }));
  });
}
