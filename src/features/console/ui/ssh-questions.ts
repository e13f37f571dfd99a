import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { LinkError } from '../../../io/transports/link.ts';
import { HostKeyError } from '../../../io/transports/ssh/ssh-ports.ts';
import { storageProblem } from '../../../platform/database.ts';
import { formValues, passwordField, plainField } from '../../../ui/forms/fields.ts';
import { button, commandBlock, notice } from '../../../ui/silica/widgets.ts';
import { sh } from '../../../core/text/shell-quote.ts';
import { explain } from '../failures.ts';
import { SessionElement } from './context.ts';

/** What an SSH server needs answered before the next try: its key, or the user's name and password. */
@customElement('console-ssh-question')
export class SshQuestion extends SessionElement {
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
    // Never the button that trusts a key, which a stray Enter would press.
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
        <dt>${kind.toUpperCase()} key</dt>
        <dd><code>${offered.fingerprint}</code></dd>
        ${
          pinned
            ? html`<dt>Pinned</dt>
                <dd><code>${pinned}</code></dd>`
            : nothing
        }
      </dl>
      <p class="hint">On the device itself, this prints the key that it really has:</p>
      ${commandBlock([`ssh-keygen -lf /etc/ssh/ssh_host_${kind}_key.pub`], 'Copy the command', this.context.copy)}
      <div class="buttons">
        ${pinned ? button('Replace the pinned key', trust) : html`<button class="button primary" @click=${trust}>Trust this key</button>`}
      </div>`;
  }

  private renderSignIn(): TemplateResult {
    const { ssh } = this.context;
    const submit = (event: Event): void => {
      const { user = '', password = '' } = formValues(event);
      ssh.signInAs(user.trim(), password);
      this.session.connection.connect();
      this.dispatchEvent(new Event('back-to-terminal', { bubbles: true }));
    };
    return html`<form @submit=${submit}>
      <div class="field-pair">
        ${plainField({ name: 'user', label: 'User (nemo on old phones)', value: ssh.user.value })}
        ${passwordField('Password, which is not kept', false)}
      </div>
      <div class="buttons">
        <button class="button primary">Sign in</button>
        ${button('Use a key', this.showKey)}
      </div>
      ${this.keyHint}
    </form>`;
  }

  private readonly showKey = async (): Promise<void> => {
    try {
      const line = await this.context.ssh.key.publicLine();
      const command = sh`mkdir -p -m 700 ~/.ssh && echo ${line} >>~/.ssh/authorized_keys`.text;
      this.keyHint = html`<p class="hint">
          This browser has a key of its own. Run this on the device, then sign in with no password.
          Or sign in with the password once, and let the Device page add it.
        </p>
        ${commandBlock([command], 'Copy the command', this.context.copy)}`;
    } catch (error) {
      this.keyHint = html`<p class="hint" role="alert">${storageProblem(error, 'a key')}</p>`;
    }
  };
}
