import { kindOf, RefstoreError } from 'ngx-refstore/internal';
import { from, isObservable, Observable, of, ReplaySubject, type Subscription, tap, throwError } from 'rxjs';
import { CALL_CHAIN } from './call-chain';
import type { ActionOwner } from './action-owner';
import type { ActionDefinition } from './action-definition';

/**
 * One call of an action. Whatever the body gives is followed as an Observable, so that plugins, the status and server
 * rendering have one shape to deal with. The caller still gets a value for a value, and a Promise for a Promise.
 */
export class ActionCall {
  /** What the caller gets. */
  result: unknown;
  /** Until the body has shown otherwise, it is taken to return an Observable: a plugin may hold it back. */
  cancellable = true;

  readonly #owner: ActionOwner;
  readonly #shared = new ReplaySubject<unknown>(1);
  /** The failures that have reached the caller. */
  readonly #received = new Set<unknown>();
  #thrown: { error: unknown } | undefined;
  #returned = false;
  #subscription: Subscription | undefined;
  #release: (() => void) | undefined;

  constructor(
    owner: ActionOwner,
    readonly definition: ActionDefinition,
    readonly args: readonly unknown[],
  ) {
    this.#owner = owner;
    this.result = this.#shared.asObservable().pipe(tap({ error: (error) => this.#received.add(error) }));
  }

  start(): unknown {
    const { host, actions } = this.#owner;
    actions.statuses.begin(this.definition.method);
    // Under zone.js, the timers of a background action would keep the application from ever becoming stable.
    if (this.definition.background && host) host.zone.runOutsideAngular(() => this.#follow());
    else this.#follow();
    this.#returned = true;
    if (this.#thrown) throw this.#thrown.error;
    return this.result;
  }

  /** Unsubscribes from the body, and returns the step that tells the caller. */
  stop(): (() => void) | undefined {
    if (!this.#owner.actions.running.delete(this)) return undefined;
    try {
      this.#subscription?.unsubscribe();
    } catch (error) {
      this.#owner.report(error);
    }
    return () => this.#tell(() => this.#end());
  }

  #follow(): void {
    const { host, actions } = this.#owner;
    const source = this.#applyPlugins();

    actions.running.add(this);
    let answered = false;
    new Observable((subscriber) => {
      // Taken here, because a source that emits at once can be cancelled before `subscribe` has returned.
      this.#subscription = subscriber;
      return (this.#owner.destroyed ? of() : source).subscribe(subscriber);
    }).subscribe({
      next: (value) => {
        answered = true;
        this.#tell(() => this.#shared.next(value));
        this.#release?.();
      },
      error: (error: unknown) => this.#tell(() => this.#end({ error })),
      complete: () => this.#tell(() => this.#end()),
    });
    if (!this.definition.background && !answered && actions.running.has(this)) this.#release = host?.pendingTasks.add();
  }

  #tell(step: () => void): void {
    const { host } = this.#owner;
    if (this.definition.background && host) host.zone.run(step);
    else step();
  }

  #applyPlugins(): Observable<unknown> {
    const { actions, injector, destroyed } = this.#owner;
    const { inBody } = actions;
    // `super.load()` inside `load()` is the same call, which the plugins have seen already.
    const isSuperCall = inBody !== this.definition && inBody?.method === this.definition.method;
    try {
      const chain = destroyed || isSuperCall ? null : injector?.get(CALL_CHAIN, null);
      return chain?.run(this.#owner, this, (args) => this.#runBody(args)) ?? this.#runBody(this.args);
    } catch (error) {
      return this.#fail(error);
    }
  }

  #runBody(args: readonly unknown[]): Observable<unknown> {
    const { actions, store } = this.#owner;
    const outer = actions.inBody;
    actions.inBody = this.definition;
    try {
      return this.#accept(this.definition.body.call(store, ...args));
    } catch (error) {
      return this.#fail(error);
    } finally {
      actions.inBody = outer;
    }
  }

  #accept(value: unknown): Observable<unknown> {
    if (isObservable(value)) return value;
    // The caller of a body that a plugin held back has the shared Observable already.
    if (this.#returned) return isPromise(value) ? from(value) : of(value);
    this.cancellable = false;
    if (!isPromise(value)) return of((this.result = value));

    if ((typeof ngDevMode === 'undefined' || ngDevMode) && this.definition.cancelUncompleted === 'self') {
      throw new RefstoreError(
        'UNCANCELLABLE_ACTION',
        `${this.#owner.name}: "${String(this.definition.method)}" returns a Promise, which cannot be stopped.`,
        "Return an Observable, or take cancelUncompleted: 'self' off.",
      );
    }
    // Watching a Promise marks its rejection as handled. The caller gets one that follows it, so that a rejection
    // which the caller ignores is still reported as unhandled.
    const watched = value.then(undefined, (error: unknown) => {
      this.#received.add(error);
      throw error;
    });
    this.result = watched.then();
    return from(watched);
  }

  #fail(error: unknown): Observable<never> {
    if (!this.#returned) {
      this.#thrown = { error };
      this.#received.add(error);
    }
    return throwError(() => error);
  }

  #end(failure?: { error: unknown }): void {
    const { actions } = this.#owner;
    actions.running.delete(this);
    actions.statuses.end(this.definition.method, failure);
    if (failure) {
      this.#shared.error(failure.error);
      const report = (): void => {
        if (!this.#received.has(failure.error)) this.#owner.report(failure.error);
      };
      // A caller who has not got the Observable yet has had no chance to subscribe.
      if (this.#returned) report();
      else void Promise.resolve().then(report);
    } else {
      this.#shared.complete();
    }
    this.#release?.();
  }
}

/** Also knows a native Promise under zone.js, where `instanceof` does not. */
export function isPromise(value: unknown): value is Promise<unknown> {
  return kindOf(value) === 'Promise';
}
