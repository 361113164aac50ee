import { provideHttpClient } from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { TestBed } from '@angular/core/testing';
import { firstValueFrom } from 'rxjs';
import { TasksStore } from './tasks-store';

const ada = { _id: 'ada', name: 'Ada' };
const bob = { _id: 'bob', name: 'Bob' };
const plan = { _id: 'plan', title: 'Plan', done: false, assignee: 'ada' };
const build = { _id: 'build', title: 'Build', done: false, assignee: 'bob' };
const answer = { data: [plan, build], references: { users: [ada, bob] } };

describe('TasksStore', () => {
  let store: TasksStore;
  let http: HttpTestingController;

  const lines = () => store.entitiesWithRefs().map((task) => `${task.title}: ${task.refs.assignee.name}`);

  beforeEach(() => {
    TestBed.configureTestingModule({ providers: [provideHttpClient(), provideHttpClientTesting()] });
    store = TestBed.inject(TasksStore);
    http = TestBed.inject(HttpTestingController);
  });

  afterEach(() => http.verify());

  it('is pending until the tasks arrive, and joins each to its assignee', () => {
    const status = store.actionStatus('fetchTasks');

    store.fetchTasks();
    expect(status().pending).toBe(true);
    expect(store.users()).toEqual([]);

    http.expectOne({ method: 'GET', url: '/api/tasks' }).flush(answer);
    expect(status().pending).toBe(false);
    expect(lines()).toEqual(['Plan: Ada', 'Build: Bob']);
    expect(store.users()).toEqual([ada, bob]);
  });

  it('holds the error of a failed load until the retry', async () => {
    const status = store.actionStatus('fetchTasks');
    const loading = firstValueFrom(store.fetchTasks());
    http.expectOne('/api/tasks').flush(null, { status: 503, statusText: 'Service Unavailable' });
    await expect(loading).rejects.toMatchObject({ status: 503 });
    expect(status()).toMatchObject({ pending: false, error: { status: 503 } });

    store.fetchTasks();
    expect(status()).toEqual({ pending: true, error: undefined });
    http.expectOne('/api/tasks').flush(answer);
    expect(lines()).toHaveLength(2);
  });

  it('cancels a load when a newer one starts', () => {
    store.fetchTasks();
    store.fetchTasks();

    expect(http.match('/api/tasks').map((request) => request.cancelled)).toEqual([true, false]);
  });

  describe('once loaded', () => {
    beforeEach(() => {
      store.fetchTasks();
      http.expectOne('/api/tasks').flush(answer);
    });

    it('puts a new task first, and sends a double click once', () => {
      store.addTask({ title: 'Ship', assignee: 'eve' });
      store.addTask({ title: 'Ship', assignee: 'eve' });

      const post = http.expectOne({ method: 'POST', url: '/api/tasks' });
      expect(post.request.body).toEqual({ title: 'Ship', assignee: 'eve' });
      post.flush({
        data: { _id: 'ship', title: 'Ship', done: false, assignee: 'eve' },
        references: { users: [{ _id: 'eve', name: 'Eve' }] },
      });
      expect(lines()).toEqual(['Ship: Eve', 'Plan: Ada', 'Build: Bob']);
    });

    it('reassigns a task, and keeps the other row the same object', () => {
      const [, other] = store.entitiesWithRefs();
      store.updateTask('plan', { assignee: 'bob' });

      const patch = http.expectOne({ method: 'PATCH', url: '/api/tasks/plan' });
      expect(patch.request.body).toEqual({ assignee: 'bob' });
      patch.flush({ data: { ...plan, assignee: 'bob' }, references: { users: [{ ...bob }] } });
      expect(lines()).toEqual(['Plan: Bob', 'Build: Bob']);
      expect(store.entitiesWithRefs()[1]).toBe(other);
    });

    it('passes a refusal to the caller, and changes nothing', async () => {
      const before = store.entitiesWithRefs();
      const saving = firstValueFrom(store.updateTask('plan', { title: '' }));

      http.expectOne('/api/tasks/plan').flush({ reason: 'Empty.' }, { status: 422, statusText: 'Unprocessable' });
      await expect(saving).rejects.toMatchObject({ error: { reason: 'Empty.' } });
      expect(store.entitiesWithRefs()).toBe(before);
    });

    it('sends an edit only when the one before is answered, so that no answer can overtake another', () => {
      store.updateTask('plan', { title: 'Draft' });
      store.updateTask('plan', { title: 'Final' });
      store.renameUser('ada', 'Grace');

      for (const title of ['Draft', 'Final']) {
        http.expectNone('/api/users/ada');
        const patch = http.expectOne('/api/tasks/plan');
        expect(patch.request.body).toEqual({ title });
        patch.flush({ data: { ...plan, title }, references: { users: [ada] } });
      }
      http.expectOne('/api/users/ada').flush({ data: { ...ada, name: 'Grace' } });
      expect(lines()).toEqual(['Final: Grace', 'Build: Bob']);
    });

    it('sends the next edit after a refusal', async () => {
      const refused = firstValueFrom(store.updateTask('plan', { title: '' }));
      store.updateTask('plan', { title: 'Final' });

      http.expectOne('/api/tasks/plan').flush(null, { status: 422, statusText: 'Unprocessable' });
      http.expectOne('/api/tasks/plan').flush({ data: { ...plan, title: 'Final' }, references: { users: [ada] } });
      await expect(refused).rejects.toMatchObject({ status: 422 });
      expect(lines()[0]).toBe('Final: Ada');
    });

    it('removes a task only when the API has deleted it', () => {
      store.deleteTask('plan');
      expect(lines()).toHaveLength(2);

      http.expectOne({ method: 'DELETE', url: '/api/tasks/plan' }).flush(null);
      expect(lines()).toEqual(['Build: Bob']);
    });

    it("renews only a renamed user's rows", () => {
      const [, other] = store.entitiesWithRefs();
      const tasks = store.entities();
      store.renameUser('ada', 'Grace');

      const patch = http.expectOne({ method: 'PATCH', url: '/api/users/ada' });
      expect(patch.request.body).toEqual({ name: 'Grace' });
      patch.flush({ data: { ...ada, name: 'Grace' } });
      expect(lines()).toEqual(['Plan: Grace', 'Build: Bob']);
      expect(store.users().map((user) => user.name)).toEqual(['Grace', 'Bob']);
      expect(store.entitiesWithRefs()[1]).toBe(other);
      expect(store.entities()).toBe(tasks);
    });

    describe("and asked for one user's tasks", () => {
      const nested = { data: [{ ...plan, assignee: ada }] };

      function showAda() {
        store.fetchTasks('ada');
        http.expectOne({ method: 'GET', url: '/api/users/ada/tasks' }).flush(nested);
      }

      it('stores the nested answer flat, and keeps the rest of the team', () => {
        store.fetchTasks('bob');
        const robert = { ...bob, name: 'Robert' };
        http.expectOne('/api/users/bob/tasks').flush({ data: [{ ...build, assignee: robert }] });

        expect(store.entities()).toEqual([build]);
        expect(store.users()).toEqual([ada, robert]);
        expect(lines()).toEqual(['Build: Robert']);
        expect([store.holdsTasksOf('ada'), store.holdsTasksOf('bob')]).toEqual([false, true]);
      });

      it('drops a task that goes to someone else, and takes no new one of theirs', () => {
        showAda();
        store.addTask({ title: 'Build', assignee: 'bob' });
        http.expectOne('/api/tasks').flush({ data: build, references: { users: [bob] } });
        expect(lines()).toEqual(['Plan: Ada']);

        store.updateTask('plan', { assignee: 'bob' });
        http.expectOne('/api/tasks/plan').flush({ data: { ...plan, assignee: 'bob' }, references: { users: [bob] } });
        expect(lines()).toEqual([]);
      });

      it('lets no slow load undo a rename', () => {
        store.fetchTasks('ada');
        store.renameUser('ada', 'Grace');

        http.expectNone('/api/users/ada');
        http.expectOne('/api/users/ada/tasks').flush(nested);
        http.expectOne('/api/users/ada').flush({ data: { ...ada, name: 'Grace' } });
        expect(lines()).toEqual(['Plan: Grace']);
      });

      it('waits for an edit, even when the load before it is cancelled', () => {
        store.deleteTask('plan');
        store.fetchTasks('bob');
        store.fetchTasks('ada');

        http.expectNone('/api/users/ada/tasks');
        http.expectOne('/api/tasks/plan').flush(null);
        http.expectOne('/api/users/ada/tasks').flush({ data: [] });
        expect(store.onlyAssignee()).toBe('ada');
        expect(store.users()).toEqual([ada, bob]);
      });

      it('fails on an answer of the wrong shape, and changes nothing', async () => {
        const loading = firstValueFrom(store.fetchTasks('ada'));
        http.expectOne('/api/users/ada/tasks').flush({ data: [{ ...plan, assignee: { name: 'Ada' } }] });

        await expect(loading).rejects.toMatchObject({ code: 'MISSING_ID' });
        expect(lines()).toEqual(['Plan: Ada', 'Build: Bob']);
        expect(store.onlyAssignee()).toBeNull();
      });
    });
  });
});
