import { consume } from '@lit/context';
import { msg } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { type LinkError, toLinkError } from '../../../io/transports/link.ts';
import type { Port } from '../../../io/transports/port.ts';
import { isSshQuestion } from '../../../io/transports/ssh/ssh-ports.ts';
import { button, iconButton } from '../../../ui/forms/button.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import { type ConsoleContext, consoleContext, type TerminalSession } from './context.ts';
import { explain } from '../failures.ts';
import { backToTerminal } from './back-to-terminal.ts';
import { explanationNotice } from './explanation.ts';
import './ssh-questions.ts';

/** Why a session is not connected, and anything else that it has to tell. */
@customElement('console-notices')
export class SessionNotices extends SilicaElement {
  @consume({ context: consoleContext }) private readonly context!: ConsoleContext;
  @consume({ context: frameContext }) private readonly frame!: Frame;
  @property({ attribute: false }) session!: TerminalSession;

  protected override render(): TemplateResult {
    const { connection, alert } = this.session;
    const state = this.watch(connection.state);
    const explanation = this.watch(alert);
    const dismiss = iconButton('close', msg('Dismiss'), () => {
      alert.set(undefined);
      backToTerminal(this);
    });
    return html`
      ${'problem' in state && state.problem ? this.renderProblem(state.problem, state.phase === 'waiting') : nothing}
      ${explanation ? explanationNotice('error', explanation, this.frame.copy, dismiss) : nothing}
    `;
  }

  private renderProblem(problem: LinkError, keepsTrying: boolean): TemplateResult {
    if (isSshQuestion(problem))
      return html`<console-ssh-question
        .session=${this.session}
        .problem=${problem}
      ></console-ssh-question>`;
    const { sources, surroundings } = this.context;
    const { address } = this.session.connection;
    const { cause, fixes } = explain(problem, address, surroundings);
    const choose = sources[address.route]?.choose;
    const isWaiting = keepsTrying && problem.code !== 'ambiguous';
    return explanationNotice(
      problem.code === 'absent' || problem.code === 'ssh-exited' ? 'info' : 'error',
      { cause: isWaiting ? `${cause} ${msg('Laituri keeps trying.')}` : cause, fixes },
      this.frame.copy,
      choose ? button(msg('Choose the port'), () => this.choose(choose)) : nothing,
    );
  }

  private async choose(choose: () => Promise<Port[]>): Promise<void> {
    const { connection, alert } = this.session;
    try {
      const ports = await choose();
      const port =
        ports.find(
          ({ address }) => address.interfaceNumber === connection.address.interfaceNumber,
        ) ?? ports[0];
      if (port) connection.connect(port);
    } catch (error) {
      alert.set(
        explain(toLinkError(error, 'blocked'), connection.address, this.context.surroundings),
      );
    }
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'console-notices': SessionNotices;
  }
}
