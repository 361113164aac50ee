import { fakeAsync, flush, tick } from '@angular/core/testing';
import { ann, controller, User } from '../../../test/data.fixture';

it('flush() leaves unread data, and tick() collects it', fakeAsync(() => {
  void controller().set(User, ann);
  flush();
  expect(Object.keys(controller().getState().entities['User'] ?? {})).toEqual(['1']);
  tick(3_600_000);
  expect(controller().get(User, 1)).toBeUndefined();
}));
