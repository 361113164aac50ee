import { schema } from 'ngx-refstore/schema';
import { User, Workload } from '../data/resources';

export type TeamOrder = 'name' | 'load';

/** Joins, sorts and counts what two requests have brought. It runs again only when a user or a workload changes. */
export const teamQuery = new schema.Query(
  { users: new schema.All(User), workloads: new schema.All(Workload) },
  ({ users, workloads }, order: TeamOrder) => {
    const byId = new Map(workloads.map((workload) => [workload.id, workload]));
    const people = users
      .map((user) => ({ user, workload: byId.get(user.id) ?? Workload.fromJS() }))
      .sort((a, b) => a.user.name.localeCompare(b.user.name, 'en'));
    if (order === 'load') people.sort((a, b) => b.workload.open - a.workload.open);
    return { people, open: workloads.reduce((sum, { open }) => sum + open, 0) };
  },
);
