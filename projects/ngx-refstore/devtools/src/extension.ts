/** The part of the Redux DevTools extension's interface that is used here. */
export interface Extension {
  connect(config: {
    name?: string;
    maxAge: number;
    features: { jump: boolean; pause: boolean; export: boolean };
  }): Connection;
}

export interface Connection {
  /** Empties the extension's timeline, and starts it with this state. The monitor forgets a pause that is not repeated. */
  init(state: unknown, monitorState: { isPaused: boolean }): void;
  send(action: { type: string }, state: unknown): void;
  subscribe(listener: (message: Message) => void): void;
  unsubscribe(): void;
}

export interface Message {
  /** `DISPATCH` for the buttons of the monitor. */
  readonly type: string;
  readonly payload?: { readonly type?: string; readonly status?: boolean };
  /** For a jump or a rollback: the JSON of the state that was sent with that entry. */
  readonly state?: string;
}

export function findExtension({ defaultView }: Document): Extension | undefined {
  return (defaultView as { __REDUX_DEVTOOLS_EXTENSION__?: Extension } | null)?.__REDUX_DEVTOOLS_EXTENSION__;
}
