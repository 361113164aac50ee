import { equalValues } from 'ngx-refstore/internal';

it.each<[string, () => unknown]>([
  ['NaN', () => NaN],
  ['nested literals', () => ({ a: [1, { b: null }] })],
  ['objects without a prototype', () => Object.assign(Object.create(null), { a: 1 })],
  ['Dates, invalid ones too', () => [new Date(1), new Date(NaN)]],
  ['Maps and Sets', () => new Map([[1, new Set([{ a: 1 }])]])],
])('takes two copies of %s for equal', (_, make) => {
  expect(equalValues(make(), make())).toBe(true);
});

class Secret {
  readonly #value: number;
  constructor(value: number) {
    this.#value = value;
  }
  reveal() {
    return this.#value;
  }
}

it.each<[unknown, unknown]>([
  [1, '1'],
  [null, {}],
  [[], {}],
  [new Array(1), [1]],
  [{ a: undefined }, { b: undefined }],
  [{ a: 1 }, { a: 1, b: 2 }],
  [new Date(1), new Date(2)],
  [new Date(1), {}],
  [new Set([1, 2]), new Set([2, 1])],
  [new Map(), new Set()],
  [new Secret(1), new Secret(2)],
  [new URL('http://localhost/a'), new URL('http://localhost/b')],
])('tells %p from %p', (a, b) => {
  expect([equalValues(a, b), equalValues(b, a)]).toEqual([false, false]);
});

it('ends on cycles', () => {
  const ring = () => {
    const node: Record<string, unknown> = {};
    node['left'] = node['right'] = new Set([node]);
    return node;
  };
  expect(equalValues(ring(), ring())).toBe(false);
});
