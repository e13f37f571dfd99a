import type { ReactiveController, ReactiveControllerHost } from 'lit';

const CONTROLS = 'a[href], button, input, select, textarea, summary';

/**
 * Where drawing removes, moves or disables the control that the keyboard is on, the focus goes to
 * the one that has taken its place. Left alone, the browser would drop it.
 */
export class FocusKeeper implements ReactiveController {
  private held: { control: HTMLElement; earlier: HTMLElement[] } | undefined;

  constructor(private readonly host: ReactiveControllerHost & HTMLElement) {
    host.addController(this);
  }

  hostConnected(): void {
    this.host.ownerDocument.defaultView?.addEventListener('pagehide', this.leave);
  }

  hostDisconnected(): void {
    this.host.ownerDocument.defaultView?.removeEventListener('pagehide', this.leave);
  }

  hostUpdate(): void {
    // After a tap there is no ring to keep, and focusing a field would raise the phone's keyboard.
    const control = this.host.querySelector<HTMLElement>(':focus-visible');
    const all = control ? this.controls() : [];
    this.held = control ? { control, earlier: all.slice(0, all.indexOf(control)) } : undefined;
  }

  hostUpdated(): void {
    const { held } = this;
    if (!held || held.control.matches(':focus:not(:disabled)')) return;
    // By then the elements inside this one have been drawn too.
    requestAnimationFrame(() => {
      const { activeElement, body } = this.host.ownerDocument;
      if (activeElement !== body && activeElement !== held.control) return;
      const all = this.controls();
      const last = held.earlier.filter(({ isConnected }) => isConnected).pop();
      const gap = last ? all.indexOf(last) + 1 : 0;
      // Only trying tells whether one is hidden, disabled or folded away.
      for (const control of [held.control, ...all.slice(gap), ...all.slice(0, gap).reverse()]) {
        control.focus();
        if (control.matches(':focus:not(:disabled)')) return;
      }
    });
  }

  /** A name or a number takes effect when its field is left, which a reload does not wait for. */
  private readonly leave = (): void => this.host.querySelector<HTMLElement>('input:focus')?.blur();

  private controls(): HTMLElement[] {
    return Array.from(this.host.querySelectorAll<HTMLElement>(CONTROLS));
  }
}
