import { denormalize, Entity, normalize, schema } from 'ngx-refstore/schema';
import { thrownBy } from '../schema.fixture';

class Level extends Entity {
  static override key = 'levels';
  static override process([price, amount]: [number, number]) {
    return { price, amount };
  }
  price = 0;
  amount = 0;
  override pk() {
    return this.price;
  }
}

it('makes a record of an array, with process', () => {
  const book = { bids: [Level], best: Level };
  const { result, entities } = normalize({ bids: [[10, 2]], best: [11, 1] }, book);
  expect(denormalize(result, book, entities)).toStrictEqual({
    bids: [Level.fromJS({ price: 10, amount: 2 })],
    best: Level.fromJS({ price: 11, amount: 1 }),
  });
});

it('deletes a record that comes as an array', () => {
  expect(normalize([[10, 0]], [new schema.Invalidate(Level)]).result).toEqual([10]);
});

it.each([
  ['returns it', (input: object) => input],
  ['spreads it', (input: object) => ({ ...input })],
])('still refuses a list in place of a record, if process %s', (_, process) => {
  class User extends Entity {
    static override process = process;
  }
  for (const one of [User, new schema.Invalidate(User)]) {
    expect(thrownBy(() => normalize([{ id: 1 }], one)).code).toBe('WRONG_SHAPE');
  }
});
