// Loaded before any library. @tethys/store reads `window` as it loads.
Object.assign(globalThis, { ngDevMode: false, window: globalThis });

// Angular libraries are published partly compiled, and here no bundler's linker finishes the job.
await import('@angular/compiler');

export {};
// As in a browser's build: a server's cache would also keep each write, to send it along with the page.
globalThis.ngServerMode = false;
