import { isObservable, type Observable } from 'rxjs';

const CONNECTING = 0;

/** What `withStream` needs of a WebSocket or an EventSource. */
export interface StreamSocket {
  addEventListener(type: 'open' | 'message' | 'error' | 'close', listener: (event: object) => void): void;
  close(): void;
}

export interface ConnectionListener {
  open(): void;
  message(data: unknown): void;
  /** The connection has dropped, and is being opened again by itself. */
  interrupt(): void;
  /** `failure` is an Observable's. A socket's events say nothing of the cause. */
  end(failure?: { error: unknown }): void;
}

/** Listens to a connection of any kind until it ends, which is told once. Returns the function that closes it. */
export function listen(connection: StreamSocket | Observable<unknown>, listener: ConnectionListener): () => void {
  let isOpen = true;
  const end = (failure?: { error: unknown }): void => {
    if (isOpen) listener.end(failure);
    isOpen = false;
  };

  if (isObservable(connection)) {
    const subscription = connection.subscribe({
      next: listener.message,
      error: (error: unknown) => end({ error }),
      complete: () => end(),
    });
    if (isOpen) listener.open();
    return () => subscription.unsubscribe();
  }

  // A Blob could only be read later, out of order.
  if ('binaryType' in connection) connection.binaryType = 'arraybuffer';
  let hasEventId = false;
  // A server may name an event of its own `open`, `error` or `close`. Only those have data.
  const on = (type: 'open' | 'error' | 'close', react: () => void): void =>
    connection.addEventListener(type, (event) => isOpen && !('data' in event) && react());
  on('open', listener.open);
  on('close', end);
  on('error', () => {
    // Only an EventSource's own attempt sends `Last-Event-ID`. It gives up for good on a 502, and its waits do not
    // grow, so otherwise it is treated as a WebSocket is.
    if (hasEventId && 'readyState' in connection && connection.readyState === CONNECTING) return listener.interrupt();
    end();
    connection.close();
  });
  connection.addEventListener('message', (event) => {
    hasEventId = 'lastEventId' in event && !!event.lastEventId;
    if (isOpen && 'data' in event) listener.message(event.data);
  });
  return () => {
    isOpen = false;
    connection.close();
  };
}
