import { Watched } from '../../platform/watched.ts';

const TOAST_MS = 4000;

/** Short confirmations that go away by themselves. Errors belong on the page, where they stay. */
export class Toasts {
  readonly text = new Watched('');
  private timer: number | undefined;

  say(text: string): void {
    clearTimeout(this.timer);
    this.text.set(text);
    this.timer = setTimeout(() => {
      this.text.set('');
    }, TOAST_MS);
  }
}
