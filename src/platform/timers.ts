// A browser slows a hidden page's timers to one a second, and later to one a minute.
// It does not slow a worker's timers.

type Schedule = (milliseconds: number, action: () => void) => void;

let scheduleIfHidden: Schedule | undefined;

/** Like `setTimeout`, but on time in a hidden tab too. Returns a function that cancels it. */
export function after(milliseconds: number, action: () => void): () => void {
  let isDue = true;
  const cancel = (): void => {
    isDue = false;
    clearTimeout(timer);
  };
  const run = (): void => {
    if (!isDue) return;
    cancel();
    action();
  };
  const timer = setTimeout(run, milliseconds);
  scheduleIfHidden?.(milliseconds, run);
  return cancel;
}

/** From now on, a worker also keeps the time while the page is hidden. */
export function keepTimeWhileHidden(
  page: Pick<Document, 'hidden'>,
  createWorker: () => Worker,
): void {
  const actions = new Map<number, () => void>();
  let worker: Worker | undefined;
  let lastId = 0;
  scheduleIfHidden = (milliseconds, action) => {
    if (!page.hidden) return;
    worker ??= createWorker();
    worker.onmessage ??= ({ data: id }: MessageEvent<number>) => {
      const due = actions.get(id);
      actions.delete(id);
      due?.();
    };
    actions.set(++lastId, action);
    worker.postMessage([lastId, milliseconds]);
  };
}
