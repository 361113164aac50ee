import { expect, type Locator, type Page } from '@playwright/test';

/** One window of the demo, found by roles and names as a user would. */
export class DemoWindow {
  /** The API requests that it has sent, such as `GET /api/board`. */
  readonly requests: string[] = [];
  readonly console: string[] = [];
  readonly connection: Locator;
  /** The live regions that have something to say. */
  readonly alert: Locator;
  private allowsFailedRequests = false;

  constructor(readonly page: Page) {
    this.connection = page.getByRole('status', { name: 'Connection' });
    this.alert = page.getByRole('alert').filter({ hasText: /\S/ });
    page.on('request', (request) => {
      const { pathname } = new URL(request.url());
      if (pathname.startsWith('/api/')) this.requests.push(`${request.method()} ${pathname}`);
    });
    page.on('pageerror', (error) => this.console.push(error.message));
    page.on('console', (message) => {
      const isFailedRequest = message.text().startsWith('Failed to load resource');
      if (!(isFailedRequest && this.allowsFailedRequests)) this.console.push(message.text());
    });
  }

  /** For a test that makes a request fail, which Chromium itself then logs. */
  allowFailedRequests() {
    this.allowsFailedRequests = true;
  }

  async open(path = '/') {
    await this.page.goto(path);
    await this.hydrated();
    await expect(this.connection).toHaveText('live');
  }

  async hydrated() {
    await expect(this.page.locator('[ngh], [jsaction]')).toHaveCount(0);
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  link(name: string) {
    return this.page.getByRole('link', { name, exact: true });
  }

  field(name: string) {
    return this.page.getByRole('textbox', { name, exact: true });
  }

  choice(name: string) {
    return this.page.getByRole('combobox', { name, exact: true });
  }

  column(name: string) {
    return this.page.getByRole('region', { name, exact: true });
  }

  titlesIn(column: string) {
    return this.column(column).getByRole('article').getByRole('button');
  }

  card(title: string) {
    return this.page.getByRole('article').filter({ hasText: title });
  }

  async submit(field: string, text: string) {
    await this.field(field).fill(text);
    await this.field(field).press('Enter');
  }

  async rename(from: string, to: string) {
    await this.button(`Rename ${from}`).click();
    await this.submit('Name', to);
  }

  async inPanel(act: () => Promise<unknown>) {
    await this.button('Demo controls').click();
    await act();
    await this.button('Demo controls').click();
  }

  /** Holds back the matching requests until the returned function is called. */
  async hold(url: string) {
    let release!: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    await this.page.route(url, (route) => released.then(() => route.continue()));
    return release;
  }
}
