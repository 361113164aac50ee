import { expect } from '@playwright/test';
import type { ExampleSteps } from './example-steps';

export const SCHEMA_STEPS: ExampleSteps = {
  async normalizer(example) {
    const response = example.getByLabel('Response');
    await expect(example.getByRole('term')).toHaveText(['result', 'posts.p1', 'posts.p2', 'users.u1', 'users.u2']);
    await expect(example.getByRole('definition').last()).toHaveText('{"id":"u2","name":"Grace","city":"Oslo"}');

    await response.fill('[{ "id": "p1", "author": { "name": "Ada" } }]');
    await expect(example.getByRole('alert')).toContainText('users: the record at data[0].author has no id');
    await response.fill('[');
    await expect(example.getByRole('alert')).toContainText('SyntaxError');

    await response.fill('[{ "id": "p1", "author": null }]');
    await expect(example.getByRole('definition')).toHaveText(['["p1"]', '{"id":"p1","author":null}']);
    await expect(example.getByRole('alert')).toBeEmpty();
  },
};
