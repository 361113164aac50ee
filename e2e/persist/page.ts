import '@angular/compiler';
import { ErrorHandler, runInInjectionContext } from '@angular/core';
import { createApplication } from '@angular/platform-browser';
import { type EntityState, EntityStore, StoreFactory } from 'ngx-refstore';
import { indexedDbStorage, persist, type PersistStorage } from 'ngx-refstore/persist';

export interface Note {
  id: number;
  text?: string;
  at?: Date;
}

export interface Release {
  storage: 'localStorage' | 'sessionStorage' | 'IndexedDB';
  version?: number;
  migration?: 'works' | 'throws';
  sync?: boolean;
}

const MIGRATIONS = {
  works: (state: EntityState<Note>) => state,
  throws: () => {
    throw new Error('oops');
  },
};

function storageOf({ storage }: Release): PersistStorage {
  return storage === 'IndexedDB' ? indexedDbStorage() : window[storage];
}

async function start(release: Release) {
  const errors: string[] = [];
  const handleError = (error: { code?: string }) => errors.push(error.code ?? String(error));
  const { injector } = await createApplication({ providers: [{ provide: ErrorHandler, useValue: { handleError } }] });
  return runInInjectionContext(injector, () => {
    const store = new EntityStore<EntityState<Note>, Note>({ entities: [] }, { idKey: 'id' });
    const { version, sync, migration } = release;
    const migrate = migration && MIGRATIONS[migration];
    const saved = persist(store, { key: 'notes', storage: () => storageOf(release), version, sync, migrate });
    return { store, errors, ...saved, logOut: () => injector.get(StoreFactory).clearAll() };
  });
}

declare global {
  var harness: { start: typeof start; storageOf: typeof storageOf };
  var app: Awaited<ReturnType<typeof start>>;
}

globalThis.harness = { start, storageOf };
