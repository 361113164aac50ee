import { Injectable } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Controller, injectMutation } from 'ngx-refstore/data';
import { Endpoint } from 'ngx-refstore/endpoint';
import { ann, controller, mount, User } from '../../test/data.fixture';

const me = new Endpoint(async () => ann, { name: 'me', schema: User });

it('methods work when taken off the controller', async () => {
  const { fetchIfStale, get, set, resetEntireStore } = controller();
  expect(await fetchIfStale(me)).toEqual(ann);
  await set(User, { id: 1, name: 'Anne' });
  expect(get(User, 1)?.name).toBe('Anne');
  await resetEntireStore();
  expect(get(User, 1)).toBeUndefined();
});

it("a subclass's method counts, and can call super", async () => {
  const types: string[] = [];
  @Injectable()
  class Logging extends Controller {
    override dispatch(action: Parameters<Controller['dispatch']>[0]) {
      types.push(action.type);
      return super.dispatch(action);
    }
  }
  TestBed.configureTestingModule({ providers: [{ provide: Controller, useClass: Logging }] });
  const { dispatch, set } = controller();
  await Promise.all([set(User, ann), dispatch({ type: 'reset' })]);
  expect(types).toEqual(['set', 'reset']);
});

it.each([controller, () => Controller.prototype])('a spy is called', async (target) => {
  const { ref } = mount(() => injectMutation(me));
  const spy = jest.spyOn(target(), 'fetch');
  await ref.mutate();
  expect(spy).toHaveBeenCalledWith(me);
});
