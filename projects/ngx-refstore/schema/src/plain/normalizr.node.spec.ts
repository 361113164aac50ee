/* eslint-disable @typescript-eslint/no-explicit-any -- The same definitions are built with two libraries' types. */
import fc from 'fast-check';
import * as ours from 'ngx-refstore/schema';
import * as theirs from 'normalizr';
import { deepFreeze } from '../schema.fixture';

const TABLES = ['users', 'posts', 'tags'];
const FIELDS = ['a', 'b', 'c'];

/** A schema, said in neither library's terms. */
type Shape =
  | { is: 'entity'; table: number }
  | { is: 'picked'; table: number }
  | { is: 'union' | 'mixed array' | 'mixed values'; byFunction: boolean }
  | { is: 'list' | 'array' | 'values'; of: Shape }
  | { is: 'literal' | 'object'; fields: Record<string, Shape> };

interface Table {
  fields: Record<string, Shape>;
  id: 'id' | 'uid' | 'with key' | 'with parent';
  merges: boolean;
  processes: boolean;
  fallsBack: boolean;
}

const plain = { noNullPrototype: true };
const table = fc.nat(TABLES.length - 1);
const entityShape = table.map((index): Shape => ({ is: 'entity', table: index }));
const fieldsOf = (each: fc.Arbitrary<Shape>) =>
  fc.dictionary(fc.constantFrom(...FIELDS), each, { maxKeys: 3, ...plain });

function shapes(depth: number): fc.Arbitrary<Shape> {
  const mixed = fc.record({ is: fc.constantFrom('union', 'mixed array', 'mixed values'), byFunction: fc.boolean() });
  if (!depth) return fc.oneof({ arbitrary: entityShape, weight: 3 }, mixed);
  return fc.oneof(
    shapes(0),
    fc.record({ is: fc.constantFrom('list', 'array', 'values'), of: shapes(depth - 1) }),
    fc.record({ is: fc.constantFrom('literal', 'object'), fields: fieldsOf(shapes(depth - 1)) }),
  );
}

const tables = fc.array(
  fc.record({
    fields: fieldsOf(
      fc.oneof(
        { arbitrary: shapes(2), weight: 8 },
        table.map((index): Shape => ({ is: 'picked', table: index })),
      ),
    ),
    id: fc.constantFrom('id', 'id', 'uid', 'with key', 'with parent'),
    merges: fc.boolean(),
    processes: fc.boolean(),
    fallsBack: fc.boolean(),
  }),
  { minLength: TABLES.length, maxLength: TABLES.length },
);

function build({ schema }: any, definitions: Table[], root: Shape, picks = true) {
  const entities = definitions.map(({ id, merges, processes, fallsBack }, index) => {
    const idAttribute = {
      id: undefined,
      uid: 'uid',
      'with key': (value: any, _: any, key: string) => `${key}-${value.id}`,
      'with parent': (value: any, parent: any) => `${parent.note}-${value.id}`,
    }[id];
    return new schema.Entity(
      TABLES[index],
      {},
      {
        idAttribute,
        mergeStrategy: merges ? (a: any, b: any) => ({ ...b, ...a, merged: (a.merged ?? 0) + 1 }) : undefined,
        processStrategy: processes
          ? (value: any, parent: any, key: any) => ({ ...value, from: [key, parent.note] })
          : undefined,
        fallbackStrategy: fallsBack
          ? (missing: any, own: any) => ({ missing: String(missing), table: own.key })
          : undefined,
      },
    );
  });
  const kinds = { user: entities[0], post: entities[1] };
  const all = (fields: Record<string, Shape>) =>
    Object.fromEntries(Object.entries(fields).map(([name, shape]) => [name, one(shape)]));
  function one(shape: Shape): any {
    if ('table' in shape) return shape.is === 'picked' && picks ? () => entities[shape.table] : entities[shape.table];
    if ('fields' in shape) return shape.is === 'literal' ? all(shape.fields) : new schema.Object(all(shape.fields));
    if ('of' in shape) {
      return shape.is === 'list'
        ? [one(shape.of)]
        : new schema[shape.is === 'array' ? 'Array' : 'Values'](one(shape.of));
    }
    const Class = { union: schema.Union, 'mixed array': schema.Array, 'mixed values': schema.Values }[shape.is];
    return new Class(kinds, shape.byFunction ? (value: any) => value.kind ?? 'user' : 'kind');
  }
  definitions.forEach(({ fields }, index) => entities[index].define(all(fields)));
  return one(root);
}

/** A payload for the schema, with repeated ids, shared objects, cycles, bare ids, gaps and unknown kinds. */
function payload(random: () => number, definitions: Table[], root: Shape) {
  const pick = <T>(...options: T[]) => options[Math.floor(random() * options.length)];
  const made: object[][] = TABLES.map(() => []);
  const some = <T>(make: () => T) => Array.from({ length: pick(0, 1, 2, 3) }, make);
  const keyed = (make: () => unknown) => Object.fromEntries(some(() => [pick('x', 'y', '7'), make()]));
  const id = () => pick<unknown>(1, '1', 2, 3, 'x');

  function record(index: number, depth: number, extra = {}): object {
    const reusable = made[index].filter((each) => 'kind' in each || !('kind' in extra));
    if (reusable.length && random() < 0.2) return pick(...reusable);
    const result = { id: id(), uid: id(), note: pick('n', 'm'), [pick('p', 'q')]: random(), ...extra };
    made[index].push(result);
    return depth > 3 ? result : Object.assign(result, fields(definitions[index].fields, depth + 1));
  }
  function kind(depth: number) {
    const name = pick('user', 'post', 'other');
    return name === 'other' ? { kind: name, id: id() } : record(name === 'user' ? 0 : 1, depth, { kind: name });
  }
  function fields(shapesByName: Record<string, Shape>, depth: number) {
    const present = Object.entries(shapesByName).filter(() => random() < 0.85);
    return Object.fromEntries(present.map(([name, shape]) => [name, orGap(shape, depth)]));
  }
  function orGap(shape: Shape, depth: number): unknown {
    // normalizr reads `null` under an object literal back as `{}`, where a null relation should stay null.
    if (shape.is !== 'literal' && random() < 0.1) return pick(null, undefined);
    return 'table' in shape && random() < 0.15 ? id() : value(shape, depth);
  }
  function value(shape: Shape, depth: number): unknown {
    if ('table' in shape) return record(shape.table, depth);
    if ('fields' in shape) return { note: 'o', ...fields(shape.fields, depth) };
    if ('of' in shape) return (shape.is === 'values' || random() < 0.1 ? keyed : some)(() => orGap(shape.of, depth));
    return shape.is === 'union' ? kind(depth) : (shape.is === 'mixed array' ? some : keyed)(() => kind(depth));
  }
  return deepFreeze(value(root, 0));
}

/** Writes a graph down without expanding it, since comparing cyclic ones path by path takes exponential time. */
function flatten(root: unknown) {
  const seen = new Map<unknown, number>();
  const visit = (value: any): unknown => {
    if (typeof value !== 'object' || !value) return value;
    const isRecord = 'uid' in value;
    if (isRecord && seen.has(value)) return `#${seen.get(value)}`;
    if (isRecord) seen.set(value, seen.size);
    return Array.isArray(value)
      ? value.map(visit)
      : Object.keys(value)
          .sort()
          .map((key) => [key, visit(value[key])]);
  };
  return visit(root);
}

it('gives the same output as normalizr, both ways, for random schemas and payloads', () => {
  // Some payloads have kinds that are not in the map.
  jest.spyOn(console, 'warn').mockImplementation();
  let records = 0;
  const property = fc.property(tables, shapes(2), fc.integer({ min: 1, max: 2 ** 30 }), (definitions, root, seed) => {
    const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
    const data = payload(random, definitions, root);

    const expected = theirs.normalize(data, build(theirs, definitions, root));
    const schema = build(ours, definitions, root);
    expect(ours.normalize(data, schema)).toStrictEqual(expected);
    records += Object.values(expected.entities).flatMap((each) => Object.keys(each!)).length;

    const entities = deepFreeze({ ...expected.entities, ...(random() < 0.3 && { users: {} }) });
    // normalizr cannot read through a function in a definition, so it is given what the function picks.
    const read = theirs.denormalize(expected.result, build(theirs, definitions, root, false), entities);
    expect(flatten(ours.denormalize(deepFreeze(expected.result), schema, entities))).toStrictEqual(flatten(read));
  });
  fc.assert(property, { seed: 3_620, numRuns: 1500 });
  expect(records).toBeGreaterThan(3000);
});

it.each<[string, unknown]>([
  ['a number in place of a list', { id: 1, friends: 5 }],
  ['false in place of a record', { id: 1, boss: false }],
  ['text in place of an object', { id: 1, meta: 'none' }],
  ['an object in place of a list', { id: 1, friends: { a: { id: 2 } } }],
])('lets %s through, as normalizr does', (_, data) => {
  const [mine, expected] = [ours, theirs].map(({ normalize, schema }: any) => {
    const user = new schema.Entity('users');
    user.define({ friends: [user], boss: user, meta: { by: user } });
    return normalize(data, user);
  });
  expect(mine).toStrictEqual(expected);
});
