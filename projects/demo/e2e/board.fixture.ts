import { expect, type Locator, type Page } from '@playwright/test';

/** The demo's page, found by roles and names as a user would. */
export class Board {
  readonly rows: Locator;
  readonly people: Locator;
  readonly filter: Locator;
  readonly form: Locator;
  readonly newTitle: Locator;
  readonly titleField: Locator;
  readonly nameField: Locator;
  /** The live regions that have something to say. */
  readonly alert: Locator;

  constructor(private readonly page: Page) {
    this.rows = page.getByRole('list', { name: 'Tasks' }).getByRole('listitem');
    this.people = page.getByRole('list', { name: 'People' }).getByRole('listitem');
    this.filter = page.getByRole('combobox', { name: 'Show the tasks of' });
    this.form = page.getByRole('form', { name: 'Add a task' });
    this.newTitle = page.getByRole('textbox', { name: 'New task' });
    this.titleField = page.getByRole('textbox', { name: 'Title' });
    this.nameField = page.getByRole('textbox', { name: 'Name' });
    this.alert = page.getByRole('alert').filter({ hasText: /\S/ });
  }

  async open(): Promise<void> {
    await this.page.goto('/');
    await expect(this.form).toBeVisible();
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  checkbox(title: string): Locator {
    return this.page.getByRole('checkbox', { name: title, exact: true });
  }

  row(title: string): Locator {
    return this.rows.filter({ has: this.checkbox(title) });
  }

  assigneeIn(rowOrForm: Locator): Locator {
    return rowOrForm.getByRole('button', { name: /^Assignee:/ });
  }

  async assign(rowOrForm: Locator, name: string): Promise<void> {
    await this.assigneeIn(rowOrForm).click();
    await this.page.getByRole('menuitemradio', { name }).click();
  }

  async show(name: string): Promise<void> {
    await this.filter.selectOption({ label: name });
  }

  async add(title: string): Promise<void> {
    await this.newTitle.fill(title);
    await this.button('Add task').click();
  }

  async edit(from: string, to: string): Promise<void> {
    await this.button(`Edit ${from}`).click();
    await this.titleField.fill(to);
    await this.button('Save').click();
  }

  async rename(from: string, to: string): Promise<void> {
    await this.button(`Rename ${from}`).click();
    await this.nameField.fill(to);
    await this.button('Save').click();
  }

  /** Holds back the page's API requests until the returned function is called. */
  async holdRequests(): Promise<() => void> {
    let release!: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    await this.page.route('/api/**', (route) => released.then(() => route.continue()));
    return release;
  }

  /** Deletes the tasks behind the page's back, all but the first `keep`. */
  async deleteOnServer({ keep } = { keep: 0 }): Promise<void> {
    const { data } = await (await this.page.request.get('/api/tasks')).json();
    for (const task of data.slice(keep)) await this.page.request.delete(`/api/tasks/${task._id}`);
  }
}
