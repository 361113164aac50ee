import type { Locator, Page } from '@playwright/test';

/** How to work each live example, by its folder. Time stands still until the steps advance `page.clock`. */
export type ExampleSteps = Record<string, (example: Locator, page: Page) => Promise<void>>;
