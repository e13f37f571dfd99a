import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { isOnShownPage } from './element.ts';

/** After this long, the user's eyes may be anywhere. */
const RECENT_MS = 2000;

interface Point {
  readonly x: number;
  readonly y: number;
}

/** Knows where on a page the user has just pressed, and so is looking. */
export class LastPress implements ReactiveController {
  private press: (Point & { readonly page: Element; readonly time: number }) | undefined;

  constructor(host: ReactiveControllerHost) {
    host.addController(this);
  }

  /** In the window's coordinates. There is none once the press is old or its page has gone. */
  get point(): Point | undefined {
    const { press } = this;
    const isRecent = press && performance.now() - press.time < RECENT_MS;
    return isRecent && isOnShownPage(press.page) ? press : undefined;
  }

  hostConnected(): void {
    document.addEventListener('click', this.note, true);
  }

  hostDisconnected(): void {
    document.removeEventListener('click', this.note, true);
  }

  private readonly note = (event: MouseEvent): void => {
    const target = event.target as Element;
    const page = target.closest('.page');
    // A key or a script clicks at no point.
    const { x, y } = event.detail > 0 ? event : centreOf(target);
    this.press = page ? { x, y, page, time: performance.now() } : undefined;
  };
}

function centreOf(element: Element): Point {
  const { x, y, width, height } = element.getBoundingClientRect();
  return { x: x + width / 2, y: y + height / 2 };
}
