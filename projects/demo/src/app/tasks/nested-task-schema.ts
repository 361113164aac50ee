import { buildSchema, entity } from 'ngx-refstore/schema';
import type { NestedTask, User } from '../../contract';

const userSchema = buildSchema(entity<User>().id('_id').name('users'));

export const nestedTaskSchema = buildSchema(entity<NestedTask>().id('_id').name('tasks').prop('assignee', userSchema));
