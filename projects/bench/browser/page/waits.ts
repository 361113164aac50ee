/** By a message, because the browser delays nested timers by 4 ms. */
export function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Lets the browser lay out and paint, so that the next lap pays for none of that. */
export async function afterFrame(): Promise<void> {
  await new Promise(requestAnimationFrame);
  await nextTask();
}

declare function gc(options: { type: 'minor' }): void;

const REST_MS = 40;

/** After a whole application has been replaced: its garbage goes, and the browser's other threads finish with it. */
export async function afterRest(): Promise<void> {
  gc({ type: 'minor' });
  await new Promise((resolve) => setTimeout(resolve, REST_MS));
  await afterFrame();
}

const PATIENCE_MS = 10_000;

/** The time from the action to the first change of the page after which `findFault` finds nothing. */
export function timeUntilShown(act: () => void, findFault: () => string | undefined): Promise<number> {
  return new Promise((resolve, reject) => {
    const observer = new MutationObserver(() => {
      const end = performance.now();
      if (findFault()) return;
      observer.disconnect();
      clearTimeout(timeout);
      resolve(end - start);
    });
    const timeout = setTimeout(() => {
      observer.disconnect();
      reject(new Error(`The page did not show the change: ${findFault() ?? 'it was there before the action'}.`));
    }, PATIENCE_MS);
    observer.observe(document.body, { subtree: true, childList: true, characterData: true });
    const start = performance.now();
    act();
  });
}
