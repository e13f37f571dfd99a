import { consume } from '@lit/context';
import { nothing } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { isOnShownPage, SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import { type ConsoleContext, consoleContext, type TerminalSession } from './context.ts';

/** Holds a session's terminal. There is only one, so it moves to the page that is seen. */
@customElement('console-terminal')
export class TerminalView extends SilicaElement {
  @consume({ context: consoleContext }) private readonly context!: ConsoleContext;
  @consume({ context: frameContext }) private readonly frame!: Frame;
  @property({ attribute: false }) session!: TerminalSession;

  protected override render(): typeof nothing {
    const { saved, colourSources } = this.context;
    const { navigation } = this.frame;
    for (const source of [saved.textSize, saved.screenReader, navigation.stack, ...colourSources])
      this.watch<unknown>(source);
    return nothing;
  }

  protected override updated(): void {
    const { screen } = this.session;
    const { saved, hasTouch } = this.context;
    if (!isOnShownPage(this)) return;
    const isMoving = screen.element.parentNode !== this;
    if (isMoving) this.append(screen.element);
    screen.present({ textSize: saved.textSize.value, screenReader: saved.screenReader.value });
    // On a phone, the keyboard would cover half of what the device has to say.
    if (isMoving && !hasTouch.value) screen.focus();
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'console-terminal': TerminalView;
  }
}
