import { Entity } from 'ngx-refstore/schema';

export class User extends Entity {
  _id = '';
  name = '';
  static override key = 'User';
  override pk(): string {
    return this._id;
  }
}

export class Task extends Entity {
  _id = '';
  title = '';
  done = false;
  assignee = User.fromJS();
  created_by = User.fromJS();
  static override key = 'Task';
  static override schema = { assignee: User, created_by: User };
  override pk(): string {
    return this._id;
  }
}
