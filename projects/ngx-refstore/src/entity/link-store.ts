import { describeValue } from 'ngx-refstore/internal';
import { assertTable, invalidSource } from '../references/invalid-source';
import type { SourceLink } from '../references/reference-source';
import { coreOf } from '../store/store-core';
import { addEntities } from './entity-edits';
import { EntityModel } from './entity-model';

/** Makes an `EntityStore`'s list the home of a table. `subject` names the option, for errors. */
export function linkStore(subject: string, source: unknown): SourceLink {
  const core = coreOf(source as object);
  const model = core?.model;
  if (!core || !(model instanceof EntityModel)) {
    throw invalidSource(
      `${subject} is ${describeValue(source)}, but must be an EntityStore or an injectEntitySource().`,
      (typeof ngDevMode === 'undefined' || ngDevMode) && 'Pass inject(UsersStore), or () => inject(UsersStore).',
    );
  }
  assertTable(subject, core.name, model.own.read());
  const use = { subject };
  model.uses.add(use);
  return {
    table: model.list,
    merge: (records) => core.write(() => addEntities(model, records)),
    close: () => model.uses.delete(use),
  };
}
