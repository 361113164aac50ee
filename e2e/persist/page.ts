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
  database?: string;
}

const MIGRATIONS = {
  works: (state: EntityState<Note>) => state,
  throws: () => {
    throw new Error('oops');
  },
};

function storageOf({ storage, database }: Release): PersistStorage {
  return storage === 'IndexedDB' ? indexedDbStorage(database) : window[storage];
}

async function start(release: Release) {
  const errors: string[] = [];
  const handleError = (error: { code?: string }) => errors.push(error.code ?? String(error));
  const application = await createApplication({ providers: [{ provide: ErrorHandler, useValue: { handleError } }] });
  const { injector } = application;
  return runInInjectionContext(injector, () => {
    const store = new EntityStore<EntityState<Note>, Note>({ entities: [] }, { idKey: 'id' });
    const { version, sync, migration } = release;
    const migrate = migration && MIGRATIONS[migration];
    const saved = persist(store, { key: 'notes', storage: () => storageOf(release), version, sync, migrate });
    const logOut = () => injector.get(StoreFactory).clearAll();
    return { store, errors, ...saved, logOut, destroy: () => application.destroy() };
  });
}

/** Opens a database as an application's own code would. An upgrade makes this object store, with these values. */
function useDatabase(name: string, version?: number, store = 'orders', values: Record<string, string> = {}) {
  return new Promise<{ version: number; stores: string[] }>((resolve, reject) => {
    const request = indexedDB.open(name, version);
    request.onupgradeneeded = () => {
      const records = request.result.createObjectStore(store);
      for (const [key, value] of Object.entries(values)) records.put(value, key);
    };
    request.onsuccess = () => {
      resolve({ version: request.result.version, stores: Array.from(request.result.objectStoreNames) });
      request.result.close();
    };
    request.onerror = request.onblocked = ({ type }: Event) => reject(new Error(type));
  });
}

function deleteDatabase(name: string) {
  return new Promise<string>((resolve) => {
    const request = indexedDB.deleteDatabase(name);
    request.onsuccess = request.onblocked = ({ type }: Event) => resolve(type);
  });
}

const members = { start, storageOf, useDatabase, deleteDatabase };

declare global {
  var harness: typeof members;
  var app: Awaited<ReturnType<typeof start>>;
}

globalThis.harness = members;
