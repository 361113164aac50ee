import type { Id, Untyped } from 'ngx-refstore/internal';
import type { Fitting, PropSchema } from './prop-types';

/** What a builder has been told. */
export interface BuilderSteps {
  readonly process?: (input: Untyped, parent: Untyped, key: string | null) => unknown;
  readonly id?: string | ((record: Untyped, parent: Untyped, key: string | null) => unknown);
  readonly name?: string;
  readonly props: Readonly<Record<string, unknown>>;
}

type IdField<T> = { [Key in keyof T & string]-?: NonNullable<T[Key]> extends Id ? Key : never }[keyof T & string];

/** Describes an entity step by step, and keeps its types. Each step gives a new builder. */
export class EntityBuilder<T, Input = T, IdType = undefined, Name = undefined, Props = object> {
  /** Not public API. */
  declare readonly ɵbuilds: { record: T; input: Input; id: IdType; name: Name; props: Props };

  /** @param ɵsteps - Not public API. */
  constructor(readonly ɵsteps: BuilderSteps) {}

  /** The id's field. */
  id<Key extends IdField<T>>(field: Key): EntityBuilder<T, Input, NonNullable<T[Key]>, Name, Props>;
  /** A function that gives the id of a processed record. */
  id<Result extends Id>(
    get: (record: T, parent: Untyped, key: string | null) => Result,
  ): EntityBuilder<T, Input, Result, Name, Props>;
  id(id: BuilderSteps['id']): unknown {
    return new EntityBuilder({ ...this.ɵsteps, id });
  }

  /** Names the table. */
  name<NewName extends string>(name: NewName): EntityBuilder<T, Input, IdType, NewName, Props> {
    return new EntityBuilder({ ...this.ɵsteps, name });
  }

  /** A field that holds one record of this schema, or an array of them. The entity's own name makes it recursive. */
  prop<Key extends keyof T & string, const S extends PropSchema<Name>>(
    field: Key,
    schema: S & NoInfer<Fitting<T[Key], S, Input>>,
  ): EntityBuilder<T, Input, IdType, Name, Omit<Props, Key> & Record<Key, S>> {
    return new EntityBuilder({ ...this.ɵsteps, props: { ...this.ɵsteps.props, [field]: schema } });
  }
}

/**
 * Starts to describe an entity whose nested form is `T`. `process` reshapes each incoming record into a `T`, and must
 * not change it.
 */
export function entity<T extends object, Input extends object = T>(
  process?: (input: Input, parent: Untyped, key: string | null) => T,
): EntityBuilder<T, Input> {
  return new EntityBuilder({ process, props: {} });
}
