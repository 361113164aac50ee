import { type ActionTypes, Controller, createReducer, initialState } from '@data-client/core';
import { Endpoint, Entity, schema } from '@data-client/rest';
import type { Board, Contestant } from '../board/contestant';
import type { NestedTask } from '../nested-payload';

class User extends Entity {
  _id = '';
  name = '';
  static override key = 'User';
  pk(): string {
    return this._id;
  }
}

class Task extends Entity {
  _id = '';
  title = '';
  done = false;
  assignee = User.fromJS();
  created_by = User.fromJS();
  static override key = 'Task';
  static override schema = { assignee: User, created_by: User };
  pk(): string {
    return this._id;
  }
}

const unsent = async (..._args: { _id: string }[]): Promise<unknown> => undefined;
const getTasks = new Endpoint(unsent, { name: 'getTasks', schema: new schema.Collection([Task]) });
const getTask = new Endpoint(unsent, { name: 'getTask', schema: Task });
const putTask = new Endpoint(unsent, { name: 'putTask', schema: Task, sideEffect: true });
const putUser = new Endpoint(unsent, { name: 'putUser', schema: User, sideEffect: true });

/** Its reducer is called directly, without managers or a framework, which is the least work that it can do. */
export const dataClient: Contestant<NestedTask[]> = {
  name: '@data-client/core',
  create(): Board<NestedTask[]> {
    let state = initialState;
    const dispatch = async (action: ActionTypes): Promise<void> => void (state = reducer(state, action));
    const controller: Controller = new Controller({ dispatch, getState: () => state });
    const reducer = createReducer(controller);
    return {
      load: (tasks) => void controller.setResponse(getTasks, tasks),
      editTask: (_id, title) => void controller.setResponse(putTask, { _id }, { _id, title }),
      renameUser: (_id, name) => void controller.setResponse(putUser, { _id }, { _id, name }),
      rows: () => controller.getResponse(getTasks, state).data ?? [],
      selectRow: (_id) => () => controller.getResponse(getTask, { _id }, state).data,
    };
  },
};
