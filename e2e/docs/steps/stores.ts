import { expect } from '@playwright/test';
import type { ExampleSteps } from './example-steps';

export const STORE_STEPS: ExampleSteps = {
  async basket(example) {
    const press = (name: string) => example.getByRole('button', { name }).click();

    await press('Add an apple');
    await press('Add one of each');
    await expect(example).toContainText('Apples: 2, pears: 1, total: 3');
    await expect(example).toContainText('Notifications: 2');

    await press('Set pears to 0');
    await press('Set pears to 0');
    await press('Clear');
    await expect(example).toContainText('Apples: 0, pears: 0, total: 0');
    await expect(example).toContainText('Notifications: 4');
  },

  async contacts(example, page) {
    const rows = example.locator('li span');
    const [signal, reactive] = ['Signal Forms', 'Reactive forms'].map((name) => example.getByRole('group', { name }));

    await signal.getByLabel('Name').fill('');
    await expect(signal.getByRole('alert')).toHaveText('A name is required.');
    await signal.getByLabel('Name').fill('Lovelace');
    await expect(rows.first()).toHaveText('Lovelace, London');
    await expect(reactive.getByLabel('Name')).toHaveValue('Lovelace');

    await reactive.getByLabel('City').fill('Paris');
    await page.clock.runFor(400);
    await expect(rows.first()).toHaveText('Lovelace, London');
    await page.clock.runFor(200);
    await expect(rows.first()).toHaveText('Lovelace, Paris');
    await expect(signal.getByLabel('City')).toHaveValue('Paris');

    await example.getByLabel('Search').fill('gra');
    await expect(rows).toHaveText(['Grace, New York']);
    await example.getByRole('button', { name: 'Edit' }).click();
    await expect(signal.getByLabel('Name')).toHaveValue('Grace');
    await expect(reactive.getByLabel('City')).toHaveValue('New York');
  },

  async ideas(example, page) {
    const rows = example.getByRole('listitem');
    const press = (row: number, name: string) => rows.nth(row).getByRole('button', { name }).click();

    await press(0, 'Vote');
    await example.getByRole('button', { name: 'Suggest' }).click();
    await page.clock.runFor(1000);
    await example.getByLabel('The server refuses').check();
    await press(0, 'Vote');
    await press(1, 'Delete');
    await expect(rows).toHaveText([/Dark mode\s+Saving…\s*Vote \(6\)/, /Keyboard/, /Offline mode\s+Saving…/]);
    await expect(rows.last().getByRole('button', { name: 'Vote' })).toBeDisabled();

    await page.clock.runFor(1500);
    await expect(rows).toHaveText([/Saving…\s*Vote \(6\)/, /Keyboard/, /Offline mode\s*Vote/]);
    await expect(rows.last().getByRole('button', { name: 'Vote' })).toBeEnabled();

    await page.clock.runFor(1000);
    await expect(rows).toHaveText([/Dark mode\s*Vote \(5\)/, /Export/, /Keyboard/, /Offline mode/]);
    await expect(example.getByRole('alert')).toContainText('403');
  },

  async playlist(example) {
    const songs = example.locator('li span');
    const button = (name: string, song?: string) =>
      (song ? example.getByRole('listitem').filter({ hasText: song }) : example).getByRole('button', { name });

    await button('Remove', 'Nocturne').click();
    await button('Swap the ends').click();
    await button('Play', 'Waltz').click();
    await expect(songs).toHaveText(['Finale', 'Waltz', 'Overture']);

    await button('Undo').click();
    await expect(songs).toHaveText(['Overture', 'Waltz', 'Finale']);
    await button('Undo').click();
    await expect(songs).toHaveText(['Overture', 'Nocturne', 'Waltz', 'Finale']);
    await expect(button('Undo')).toBeDisabled();
    await expect(button('Play', 'Waltz')).toHaveAttribute('aria-pressed', 'true');

    await button('Redo').click();
    await button('Up', 'Waltz').click();
    await expect(songs).toHaveText(['Waltz', 'Overture', 'Finale']);
    await expect(button('Redo')).toBeDisabled();
  },

  async scratchpad(example, page) {
    const [note, status] = [example.getByLabel('Note'), example.getByRole('status')];
    await expect(status).toHaveText('Nothing written yet');
    await note.fill('Buy <b>milk</b>');
    await page.reload();
    await expect(note).toHaveValue('Buy <b>milk</b>');
    await expect(status).toContainText('Edited at');

    await example.getByRole('button', { name: 'Forget' }).click();
    await expect(note).toHaveValue('');
    await page.reload();
    await expect(status).toHaveText('Nothing written yet');
  },

  async search(example, page) {
    await example.getByLabel('City').pressSequentially('Lis');
    await expect(example.getByRole('status')).toHaveText('Searching…');
    await page.clock.runFor(1000);
    await expect(example.getByRole('status')).toHaveText('Lisbon');
    await expect(example).toContainText('Requests sent: 3, cancelled: 2');

    await example.getByLabel('The server is down').check();
    await example.getByLabel('City').fill('Os');
    await page.clock.runFor(1000);
    await expect(example.getByRole('alert')).toContainText('503');

    await example.getByLabel('The server is down').uncheck();
    await example.getByLabel('City').fill('O');
    await page.clock.runFor(1000);
    await expect(example.getByRole('status')).toHaveText('Oslo, Osaka');
  },

  async 'shared-users'(example) {
    const [tasks, comments] = ['Tasks', 'Comments'].map((name) =>
      example.getByRole('region', { name }).getByRole('listitem'),
    );

    await example.getByLabel('u1').fill('Lovelace');
    await expect(tasks).toHaveText(['Draft the API: Lovelace', 'Fix the login: Grace']);
    await expect(comments).toHaveText(['Lovelace: Ready for review']);

    await example.getByRole('button', { name: 'Load a comment' }).click();
    await expect(comments).toHaveText(['Lovelace: Ready for review', 'Grace Hopper: Looks good']);
    await expect(tasks).toHaveText(['Draft the API: Lovelace', 'Fix the login: Grace Hopper']);
    await expect(example.getByLabel('u2')).toHaveValue('Grace Hopper');
  },

  async 'tasks-and-users'(example) {
    const newRows = example.getByRole('row').filter({ hasText: 'new object' });
    await expect(example.getByRole('status')).toContainText('0 of 5 rows');

    await example.getByLabel('u1').fill('Lovelace');
    await expect(newRows).toHaveText([/Draft the API.*Lovelace/, /Write the tests.*Lovelace/]);

    await example.getByLabel('u3').fill('Torvalds');
    await expect(newRows).toHaveText([/Fix the login.*Torvalds/, /Add search.*Torvalds/]);
    await expect(example.getByRole('status')).toContainText('2 of 5 rows');
  },

  async tickets(example) {
    const [open, closed] = ['Open', 'Closed'].map((name) => example.getByRole('region', { name }));
    const status = example.getByRole('status');
    const press = (name: string, title: string) =>
      example.getByRole('listitem').filter({ hasText: title }).getByRole('button', { name }).click();

    await press('Votes: 8', 'Export #2');
    await press('Votes: 9', 'Export #2');
    await expect(open.locator('li span')).toHaveText(['Export #2', 'Search #1', 'Login #3', 'Billing #5']);
    await expect(status).toContainText('checked 1 of');

    await press('Close', 'Export #2');
    await expect(open).toContainText('Open: 7,499');
    await expect(closed).toContainText(/Closed: 2,501\s*Export #2/);
    await expect(status).toContainText('checked 1 of');

    await example.getByLabel('Search').fill('billing');
    await expect(closed).toContainText('Closed: 500');
    await expect(status).toContainText('checked 10,000 of');
  },
};
