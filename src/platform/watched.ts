export type Unsubscribe = () => void;

/** A value that tells when it is replaced. */
export interface Watchable<T> {
  readonly value: T;
  subscribe(listener: () => void): Unsubscribe;
}

export class Watched<T> implements Watchable<T> {
  private readonly listeners = new Set<() => void>();

  constructor(private current: T) {}

  get value(): T {
    return this.current;
  }

  set(value: T): void {
    if (value === this.current) return;
    this.current = value;
    for (const listener of [...this.listeners]) listener();
  }

  subscribe(listener: () => void): Unsubscribe {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }
}

/** Resolves once the value passes the test, at once if it does already, or the signal is aborted. */
export function when<T>(
  source: Watchable<T>,
  test: (value: T) => boolean = Boolean,
  signal?: AbortSignal,
): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      if (!test(source.value) && !signal?.aborted) return;
      stop();
      signal?.removeEventListener('abort', check);
      resolve();
    };
    const stop = source.subscribe(check);
    signal?.addEventListener('abort', check);
    check();
  });
}
