import { Injectable } from '@angular/core';
import { type EntityState, EntityStore, trackHistory } from 'ngx-refstore';

interface Song {
  _id: string;
  title: string;
}

const SONGS: Song[] = [
  { _id: 's1', title: 'Overture' },
  { _id: 's2', title: 'Nocturne' },
  { _id: 's3', title: 'Waltz' },
  { _id: 's4', title: 'Finale' },
];

@Injectable()
export class PlaylistStore extends EntityStore<EntityState<Song>, Song> {
  // Without `activeId`, so that choosing a song is no step.
  readonly history = trackHistory(this, { keys: ['entities'] });

  constructor() {
    super({ entities: SONGS }, { name: 'PlaylistStore' });
  }

  swapEnds(): void {
    const songs = this.entities();
    const last = songs.length - 1;
    this.batch(() => {
      this.move(songs[0]._id, last);
      this.move(songs[last]._id, 0);
    });
  }
}
