// @xterm/headless 6.0.0 looks at `window` as it loads, and a worker has none.
Object.assign(globalThis, { window: globalThis });
