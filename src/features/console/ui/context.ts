import { consume } from '@lit/context';
import { property } from 'lit/decorators.js';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type ConsoleContext, consoleContext, type TerminalSession } from './context-key.ts';

export type { ConsoleContext, TerminalSession };

/** The base of the console's elements. */
export class ConsoleElement extends SilicaElement {
  @consume({ context: consoleContext }) context!: ConsoleContext;
}

/** The base of those that show one session. */
export class SessionElement extends ConsoleElement {
  @property({ attribute: false }) session!: TerminalSession;

  protected get isOpen(): boolean {
    return this.watch(this.session.connection.state).phase === 'open';
  }
}
