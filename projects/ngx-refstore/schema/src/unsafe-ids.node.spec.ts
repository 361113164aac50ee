import { Entity, normalize, schema } from 'ngx-refstore/schema';
import { thrownBy } from '../../internal/src/thrown-by.fixture';

class Tweet extends Entity {
  static override readonly key = 'tweets';
  id = 0;

  override pk(): string {
    return `${this.id}`;
  }
}

const rounded: unknown = JSON.parse('[{"id":9007199254740992},{"id":9007199254740993}]');

it.each([
  ['pk', Tweet],
  ['idAttribute', new schema.Entity('tweets', {}, { idAttribute: ({ id }) => `tweet-${id}` })],
])('refuses a rounded number that %s has made text of', (_, entity) => {
  expect(thrownBy(() => normalize(rounded, [entity]))).toMatchObject({ code: 'UNSAFE_ID' });
});

it('takes an id that came as text, beside the same id as a number', () => {
  const tweet = new schema.Entity('tweets', {}, { idAttribute: 'id_str' });
  const answer: unknown = JSON.parse(
    '[{"id":9007199254740992,"id_str":"9007199254740992"},{"id":9007199254740993,"id_str":"9007199254740993"}]',
  );
  expect(normalize(answer, [tweet]).result).toEqual(['9007199254740992', '9007199254740993']);
});
