import type { ReactiveController, ReactiveControllerHost } from 'lit';

const CONTROLS = 'a[href], button, input, select, textarea, summary';

/**
 * When a render removes, moves or disables the focused control, this focuses the one that has taken
 * its place. The browser would drop the focus.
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
    // Keep only a visible focus: after a tap, focusing a field would raise the phone's keyboard.
    const control = this.host.querySelector<HTMLElement>(':focus-visible');
    const all = control ? this.controls() : [];
    this.held = control ? { control, earlier: all.slice(0, all.indexOf(control)) } : undefined;
  }

  hostUpdated(): void {
    const { held } = this;
    if (!held || held.control.matches(':focus:not(:disabled)')) return;
    // Wait a frame, so that the elements inside the host have rendered too.
    requestAnimationFrame(() => {
      const { activeElement, body } = this.host.ownerDocument;
      if (activeElement !== body && activeElement !== held.control) return;
      const all = this.controls();
      const last = held.earlier.filter(({ isConnected }) => isConnected).pop();
      const gap = last ? all.indexOf(last) + 1 : 0;
      // Only trying to focus a control tells whether it is hidden, disabled or folded away.
      for (const control of [held.control, ...all.slice(gap), ...all.slice(0, gap).reverse()]) {
        control.focus();
        if (control.matches(':focus:not(:disabled)')) return;
      }
    });
  }

  /** Some fields hand over their text only on blur, so blur them before a reload loses it. */
  private readonly leave = (): void => this.host.querySelector<HTMLElement>('input:focus')?.blur();

  private controls(): HTMLElement[] {
    return Array.from(this.host.querySelectorAll<HTMLElement>(CONTROLS));
  }
}
