import { Injectable } from '@angular/core';
import { Store } from 'ngx-refstore';
import { persist } from 'ngx-refstore/persist';

interface ScratchpadState {
  text: string;
  editedAt?: Date;
}

@Injectable({ providedIn: 'root' })
export class ScratchpadStore extends Store<ScratchpadState> {
  constructor() {
    super({ text: '' }, { name: 'ScratchpadStore' });
    persist(this, { key: 'scratchpad', sync: true });
  }

  edit(text: string): void {
    this.update({ text, editedAt: new Date() });
  }
}
