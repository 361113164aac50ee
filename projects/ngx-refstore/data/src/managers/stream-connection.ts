import { isObservable, type Observable } from 'rxjs';

/** What `withStream` needs of a WebSocket or an EventSource. */
export interface StreamSocket {
  addEventListener(type: 'open' | 'message' | 'error' | 'close', listener: (event: object) => void): void;
  close(): void;
}

export interface ConnectionListener {
  open(): void;
  message(data: unknown): void;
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
  // An EventSource would reconnect by itself, but gives up for good on a 502, so it is treated as a WebSocket is.
  const drop = (): void => {
    end();
    connection.close();
  };
  connection.addEventListener('open', () => isOpen && listener.open());
  connection.addEventListener('message', (event) => isOpen && 'data' in event && listener.message(event.data));
  connection.addEventListener('error', () => isOpen && drop());
  connection.addEventListener('close', () => end());
  return () => {
    isOpen = false;
    connection.close();
  };
}
