import { Injectable } from '@angular/core';

/** Tells the streams when `handleLogout` has ended: until then, a new connection would be the old user's. */
@Injectable({ providedIn: 'root' })
export class Logouts {
  /** Never rejects. */
  ended: Promise<unknown> | undefined;
}
