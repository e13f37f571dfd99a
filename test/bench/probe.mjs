/** Runs in the page before the app does. It only watches: the app has no hooks for benchmarks. */
export function installProbe() {
  const marks = {};
  const tasks = [];
  const keystrokes = [];
  const searches = [];
  window.probe = { marks, tasks, keystrokes, searches };

  window.Worker = class extends Worker {
    constructor(...words) {
      marks.workerStarted ??= performance.now();
      super(...words);
      this.addEventListener('message', ({ data }) => {
        marks[data.progress?.step ?? 'outcome'] ??= performance.now();
      });
    }
  };

  new PerformanceObserver((list) => {
    tasks.push(...list.getEntries().map(({ duration }) => duration));
  }).observe({ type: 'longtask', buffered: true });

  // A message sent from an animation frame arrives once that frame has been laid out and painted.
  const afterFrame = (callback) =>
    requestAnimationFrame(() => {
      const start = performance.now();
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => callback(performance.now() - start);
      port2.postMessage(null);
    });

  const listWatcher = new MutationObserver(() => {
    if (!document.querySelector('.package-row')) return;
    listWatcher.disconnect();
    marks.listRendered = performance.now();
    afterFrame(() => (marks.listPainted = performance.now()));
  });
  listWatcher.observe(document, { childList: true, subtree: true });

  // Lit renders in microtasks, which have all run by the time that the event reaches the window.
  let scriptStart;
  addEventListener('input', () => (scriptStart = performance.now()), true);
  addEventListener('input', () => {
    const script = performance.now() - scriptStart;
    searches.push(script);
    afterFrame((frame) => keystrokes.push(script + frame));
  });
}
