import { consume } from '@lit/context';
import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { LinkError } from '../../../io/transports/link.ts';
import { HostKeyError } from '../../../io/transports/ssh/ssh-ports.ts';
import { storageProblem } from '../../../platform/storage-problem.ts';
import { button } from '../../../ui/forms/button.ts';
import { form } from '../../../ui/forms/form.ts';
import { passwordField, textField } from '../../../ui/forms/text-fields.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import { commandBlock, notice } from '../../../ui/silica/widgets.ts';
import { sh } from '../../../core/text/shell-quote.ts';
import { type ConsoleContext, consoleContext, type TerminalSession } from './context.ts';
import { explain } from '../failures.ts';
import { backToTerminal } from './back-to-terminal.ts';

/** What an SSH server needs answered before the next try: its key, or the user's name and password. */
@customElement('console-ssh-question')
export class SshQuestion extends SilicaElement {
  @consume({ context: consoleContext }) private readonly context!: ConsoleContext;
  @consume({ context: frameContext }) private readonly frame!: Frame;
  @property({ attribute: false }) session!: TerminalSession;
  @property({ attribute: false }) problem!: LinkError;
  @state() private keyHint: TemplateResult | undefined;

  protected override render(): TemplateResult {
    const { problem } = this;
    const { cause } = explain(problem, this.session.connection.address, this.context.surroundings);
    const isAlarming = problem.code === 'ssh-host-changed' || problem.code === 'ssh-denied';
    return html`${notice(isAlarming ? 'error' : 'info', cause)}
      <div class="inset question" tabindex="-1">
        ${problem instanceof HostKeyError ? this.renderHostKey(problem) : this.renderSignIn()}
      </div>`;
  }

  protected override firstUpdated(): void {
    // The button that trusts a key never gets the focus, because a stray Enter would press it.
    const first =
      this.querySelector<HTMLElement>('[type=password]') ??
      this.querySelector<HTMLElement>('.question');
    if (!this.context.hasTouch.value) first?.focus();
  }

  private renderHostKey(problem: HostKeyError): TemplateResult {
    const { offered, pinned } = problem;
    const kind = offered.type.startsWith('ecdsa') ? 'ecdsa' : 'rsa';
    const trust = (): void => {
      this.context.ssh.pin(problem);
      this.session.connection.connect();
    };
    return html`<dl class="facts">
        <dt>${msg(str`${kind.toUpperCase()} key`)}</dt>
        <dd><code>${offered.fingerprint}</code></dd>
        ${
          pinned
            ? html`<dt>${msg('Pinned')}</dt>
                <dd><code>${pinned}</code></dd>`
            : nothing
        }
      </dl>
      <p class="hint">${msg('On the device itself, this prints the key that it really has:')}</p>
      ${commandBlock([`ssh-keygen -lf /etc/ssh/ssh_host_${kind}_key.pub`], msg('Copy the command'), this.frame.copy)}
      <div class="buttons">
        ${pinned ? button(msg('Replace the pinned key'), trust, { variant: 'danger' }) : button(msg('Trust this key'), trust, { variant: 'primary' })}
      </div>`;
  }

  private renderSignIn(): TemplateResult {
    const { ssh } = this.context;
    const onSubmit = ({ user = '', password = '' }): void => {
      ssh.signInAs(user.trim(), password);
      this.session.connection.connect();
      backToTerminal(this);
    };
    return form(
      { onSubmit },
      html`<div class="form-row">
          ${textField({ label: msg('User (nemo on old phones)'), name: 'user', keep: 'console.ssh-user', value: this.watch(ssh.user), isRequired: true })}
          ${passwordField({ label: msg('Password, which is not kept') })}
        </div>
        <div class="buttons">
          ${button(msg('Sign in'), 'submit', { variant: 'primary' })}
          ${button(msg('Use a key'), this.showKey)}
        </div>
        ${this.keyHint}`,
    );
  }

  private readonly showKey = async (): Promise<void> => {
    try {
      const line = await this.context.ssh.key.publicLine();
      const command = sh`mkdir -p -m 700 ~/.ssh && echo ${line} >>~/.ssh/authorized_keys`.text;
      this.keyHint = html`<p class="hint">
          ${msg('This browser has a key of its own. Run this on the device, then sign in with no password. Or sign in with the password once, and let the Device page add it.')}
        </p>
        ${commandBlock([command], msg('Copy the command'), this.frame.copy)}`;
    } catch (error) {
      this.keyHint = html`<p class="hint" role="alert">
        ${storageProblem(error, msg('a key', { desc: 'What could not be stored' }))}
      </p>`;
    }
  };
}

declare global {
  interface HTMLElementTagNameMap {
    'console-ssh-question': SshQuestion;
  }
}
