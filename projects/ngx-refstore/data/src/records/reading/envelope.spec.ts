import { Endpoint } from 'ngx-refstore/endpoint';
import { denormalize, Entity, normalize, type ObjectDefinition, type Schema, schema } from 'ngx-refstore/schema';
import { ann, controller, Task, task, thrownBy, User } from '../../../test/data.fixture';

const AT = '2024-02-29T12:00:00.000Z';

async function read(envelope: Schema, response: object) {
  const endpoint = new Endpoint(async () => response, { name: 'page', schema: envelope });
  await controller().fetch(endpoint);
  return () => controller().getResponse(endpoint).data as Record<string, unknown>;
}

describe('a function in an envelope', () => {
  const revivers: [string, ObjectDefinition[string], unknown, unknown][] = [
    ['Number', Number, '12', 12],
    ['Number, to 0', Number, '0', 0],
    ['String', String, 12, '12'],
    ['Boolean', Boolean, 0, false],
    ['a Date', (text: string) => new Date(text), AT, new Date(AT)],
    ['a method of text', (text: string) => text.split(','), 'a,b', ['a', 'b']],
    ['a comparison', (text: string) => text === 'yes', 'no', false],
    ['a look-up', (code: string) => ({ o: 'open' })[code], 'o', 'open'],
    ['an object', (amount: number) => ({ amount }), 5, { amount: 5 }],
    ['a field', (meta: { cursor: string }) => meta.cursor, { cursor: 'c' }, 'c'],
    ['one that takes its own result', (at: unknown) => (typeof at === 'string' ? new Date(at) : at), AT, new Date(AT)],
    ['a list', [Number], ['1', '2'], [1, 2]],
    ['a nested object', { total: Number }, { total: '12' }, { total: 12 }],
    ['null, for Number', Number, null, null],
    ['null, for Date', Date, null, null],
    ['null, for a list', [Number], null, null],
  ];

  it.each(revivers)('revives as in a class: %s', async (_, field, given, expected) => {
    class Page extends Entity {
      static override schema = { field };
    }
    const data = await read(
      { items: [User], field, page: Page },
      { items: [ann], field: given, page: { id: 1, field: given } },
    );
    expect(data()).toEqual({ items: [ann], field: expected, page: { id: 1, field: expected } });
  });

  it('keeps a revived object while its text stays', async () => {
    const data = await read({ items: [User], at: (text: string) => new Date(text) }, { items: [ann], at: AT });
    const { at } = data();
    await controller().set(User, 1, { name: 'Anna' });
    expect(data()['items']).toEqual([{ id: 1, name: 'Anna' }]);
    expect(data()['at']).toBe(at);
  });

  it('fails the read if it cannot revive', async () => {
    await expect(read({ next: (url: string) => new URL(url) }, { next: 'no url' })).rejects.toThrow('Invalid URL');
  });

  interface Parent {
    kind: string;
    meta: { kind: string };
  }
  const pickers: [string, (parent: Parent) => unknown][] = [
    ['undefined', ({ kind }) => ({ task: Task })[kind]],
    ['null', ({ kind }) => (kind === 'task' ? Task : null)],
    ['false', ({ kind }) => kind === 'task' && Task],
    ['undefined, by a nested field', ({ meta }) => (meta.kind === 'task' ? Task : undefined)],
    ['undefined, by exclusion', ({ kind }) => (kind === 'other' ? undefined : Task)],
    ['a sample', ({ kind }) => (kind === 'task' ? Task : { message: '' })],
  ];

  describe.each(pickers)('that picks a schema or else %s', (_, data) => {
    it('stores the record', async () => {
      const page = await read({ data }, { kind: 'task', meta: { kind: 'task' }, data: task(1) });
      expect(page()['data']).toBeInstanceOf(Task);
      expect(page()['data']).toBe(controller().get(Task, 1));
    });

    it.each([{ message: 'Gone' }, [1, 2]])('lets %j through', async (value) => {
      const page = await read({ data }, { kind: 'other', meta: { kind: 'other' }, data: value });
      expect(page()['data']).toEqual(value);
    });
  });

  it('may pick a list or an object', async () => {
    const page = await read({ a: () => [User], b: () => ({ by: User }) }, { a: [ann], b: { by: ann } });
    expect(page()).toStrictEqual({ a: [User.fromJS(ann)], b: { by: User.fromJS(ann) } });
  });
});

it('reads a function in a plain definition as normalizr does, even in an object that a class uses too', () => {
  const meta = { total: Number };
  class Order extends Entity {
    static override schema = { meta };
  }
  const plain = new schema.Entity('plain', { meta, total: Number });
  const all = { order: Order, plain, object: new schema.Object(meta), list: new schema.Array(meta), meta };
  const text = { total: '12' };
  const data = {
    order: { id: 1, meta: text },
    plain: { id: 1, meta: text, ...text },
    object: text,
    list: [text],
    meta: text,
  };
  const { result, entities } = normalize(data, all);
  expect(denormalize(result, all, entities)).toEqual({
    ...data,
    order: { id: 1, meta: { total: 12 } },
    meta: { total: 12 },
  });
});

describe('the sample undefined', () => {
  it.each(['c2', null])('lets %p through an envelope', async (next) => {
    const data = await read({ items: [User], next: undefined }, { items: [ann], next });
    expect(data()).toEqual({ items: [ann], next });
  });

  it('is still refused in an entity, where it is a class that has not loaded yet', () => {
    const post = new schema.Entity('posts', { author: undefined });
    expect(thrownBy(() => normalize({ id: 1 }, post)).code).toBe('INVALID_SCHEMA');
  });
});

it('leaves a hole in a list of ids until the record arrives', async () => {
  const data = await read({ items: [User] }, { items: [1, 2] });
  await controller().set(User, ann);
  expect(data()['items']).toEqual([ann, undefined]);
});
