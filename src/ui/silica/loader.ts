import type { ReactiveControllerHost } from 'lit';

/** Holds the result of the latest asynchronous read, and ignores any that it has overtaken. */
export class Loader<T> {
  private keys: readonly unknown[] | undefined;
  private result: T | undefined;

  constructor(private readonly host: ReactiveControllerHost) {}

  /** Call while rendering. Starts `read` whenever a key has changed; it must not reject. */
  load(keys: readonly unknown[], read: () => Promise<T>): T | undefined {
    if (!this.keys || keys.some((key, at) => key !== this.keys?.[at])) {
      this.keys = keys;
      void read().then((result) => {
        if (keys !== this.keys) return;
        this.result = result;
        this.host.requestUpdate();
      });
    }
    return this.result;
  }
}
