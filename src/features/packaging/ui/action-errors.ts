import { html, nothing, type ReactiveControllerHost } from 'lit';
import { createRef, ref } from 'lit/directives/ref.js';
import { errorMessage } from '../../../core/text/format.ts';
import { iconButton } from '../../../ui/forms/button.ts';
import { notice } from '../../../ui/silica/widgets.ts';

/** Runs what a press starts, and shows its error wherever the host draws `notice()`. */
export class ActionErrors {
  private message = '';
  private readonly element = createRef<HTMLElement>();

  constructor(private readonly host: ReactiveControllerHost) {}

  async run(action: () => unknown): Promise<void> {
    this.show('');
    try {
      await action();
    } catch (error) {
      this.show(errorMessage(error));
    }
  }

  /** Scrolls the message into view, as the press may have been a screen or more away from it. */
  show(message: string): void {
    this.message = message;
    this.host.requestUpdate();
    void this.host.updateComplete.then(() =>
      this.element.value?.scrollIntoView({ block: 'nearest' }),
    );
  }

  notice(): unknown {
    if (!this.message) return nothing;
    const dismiss = iconButton('close', 'Dismiss', () => this.show(''));
    return html`<div ${ref(this.element)}>${notice('error', this.message, dismiss)}</div>`;
  }
}
