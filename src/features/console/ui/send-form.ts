import { consume } from '@lit/context';
import { msg, str } from '@lit/localize';
import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import * as v from 'valibot';
import { button, iconButton } from '../../../ui/forms/button.ts';
import { choiceField } from '../../../ui/forms/choice-fields.ts';
import { form } from '../../../ui/forms/form.ts';
import { keptText } from '../../../ui/forms/kept-text.ts';
import { textField } from '../../../ui/forms/text-fields.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import { icon } from '../../../ui/silica/icons.ts';
import { notice, section } from '../../../ui/silica/widgets.ts';
import { errorMessage } from '../../../core/text/format.ts';
import { parseHex } from '../../../core/text/hex.ts';
import { type ConsoleContext, consoleContext, type TerminalSession } from './context.ts';
import { saveNamed, type Snippet, SnippetSchema } from '../saved.ts';
import { backToTerminal } from './back-to-terminal.ts';

const BODY_KEY = 'console.send';
const KIND_KEY = 'console.send-as';
const NAME_KEY = 'console.snippet-name';

/** Sends text or hex, and saves it as a snippet. */
@customElement('console-send-form')
export class SendForm extends SilicaElement {
  @consume({ context: consoleContext }) private readonly context!: ConsoleContext;
  @consume({ context: frameContext }) private readonly frame!: Frame;
  @property({ attribute: false }) session!: TerminalSession;

  @state() private body = keptText(BODY_KEY).value ?? '';
  @state() private kind = v.parse(
    SnippetSchema.entries.kind,
    keptText(KIND_KEY).value ?? 'command',
  );
  @state() private problem = '';
  /** The name is another snippet's, and the user has been told so. */
  @state() private isNameTaken = false;
  private editedName: string | undefined;
  /** The text was typed or sent while the device asked for a password, and has not been emptied. */
  private isSecret = false;

  protected override render(): TemplateResult {
    const rows = this.watch(this.context.saved.snippets).map((each) => this.renderSnippet(each));
    const replace = button(msg('Replace it'), () => this.save());
    return html`${section(
      msg('Send'),
      html`${this.renderBody()} ${this.body ? this.renderName() : nothing}
      ${this.isNameTaken ? notice('info', msg('Another snippet has this name.'), replace) : nothing}`,
    )}
    ${
      rows.length > 0
        ? section(
            msg('Snippets'),
            html`<ul>
              ${rows}
            </ul>`,
          )
        : nothing
    }`;
  }

  private renderBody(): TemplateResult {
    const { kind } = this;
    const send = (): void => {
      const { keyboard, connection, log } = this.session;
      this.isSecret ||= log.awaitsSecret;
      if (this.attempt(() => keyboard.sendSnippet({ body: this.body, kind })) && connection.link)
        keptText(BODY_KEY).set(undefined);
    };
    const sendOnEnter = (event: KeyboardEvent): void => {
      if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      send();
    };
    const placeholders = {
      command: msg('Sent with Enter after it'),
      text: msg('Sent as it is'),
      hex: msg('1b 5b 41, 0x1B or \\x1b'),
    };
    return html`<div class="inset send-form">
      ${choiceField<Snippet['kind']>({
        label: msg('Send as'),
        layout: 'bare',
        options: [
          ['command', msg('Command')],
          ['text', msg('Text')],
          ['hex', msg('Hex')],
        ],
        value: kind,
        onChange: (chosen) => this.edit(this.body, chosen),
      })}
      ${textField({
        label: msg('What to send'),
        layout: 'bare',
        rows: 2,
        isCode: true,
        placeholder: placeholders[kind],
        value: this.body,
        error: this.problem,
        onInput: (body) => this.edit(body),
        onKeyDown: sendOnEnter,
      })}
      ${button(msg('Send now'), send, { glyph: 'send', isDisabled: !this.watch(this.session.connection.isOpen) })}
    </div>`;
  }

  private renderName(): TemplateResult {
    const onSubmit = (): boolean => {
      const { name } = this;
      this.isNameTaken =
        name !== this.editedName && this.context.saved.snippets.get(name) !== undefined;
      return !this.isNameTaken && this.save();
    };
    return form(
      { onSubmit, className: 'inset send-form' },
      html`${textField({
        label: msg('Snippet’s name'),
        help: msg('Snippets are stored as plain text, so keep passwords out of them.'),
        keep: NAME_KEY,
        onInput: () => (this.isNameTaken = false),
      })}
      ${button(msg('Save as a snippet'), 'submit')}`,
    );
  }

  private renderSnippet(snippet: Snippet): TemplateResult {
    const { name, body, kind } = snippet;
    const send = (): void => {
      if (this.attempt(() => this.session.keyboard.sendSnippet(snippet))) backToTerminal(this);
    };
    const edit = (): void => {
      this.editedName = name;
      keptText(NAME_KEY).set(name);
      this.edit(body, kind);
      this.querySelector('textarea')?.focus();
    };
    const remove = (): void =>
      this.frame.remorse.start(msg(str`Deleting ${name}`), () =>
        this.context.saved.snippets.remove([name]),
      );
    return html`<li class="row-with-action">
      <button
        class="link-row port-row"
        ?disabled=${!this.watch(this.session.connection.isOpen)}
        @click=${send}
      >
        ${icon(kind === 'hex' ? 'hex' : 'terminal')}
        <span
          ><span class="fades">${name}</span>
          ${body === name ? nothing : html`<small class="fades">${body}</small>`}</span
        >
      </button>
      ${iconButton('edit', msg(str`Edit ${name}`), edit)}
      ${iconButton('trash', msg(str`Delete ${name}`), remove)}
    </li>`;
  }

  private get name(): string {
    return (keptText(NAME_KEY).value ?? '').trim() || this.body;
  }

  private edit(body: string, kind = this.kind): void {
    [this.body, this.kind, this.problem, this.isNameTaken] = [body, kind, '', false];
    // A phone's user pastes a password here, and it stays in the field after the prompt has gone.
    this.isSecret = body !== '' && (this.isSecret || this.session.log.awaitsSecret);
    keptText(BODY_KEY).set(body && !this.isSecret ? body : undefined);
    keptText(KIND_KEY).set(kind);
  }

  private save(): boolean {
    const { name, body, kind } = this;
    return this.attempt(() => {
      if (kind === 'hex') parseHex(body);
      saveNamed(this.context.saved.snippets, { name, body, kind });
      this.editedName = undefined;
      keptText(NAME_KEY).set(undefined);
      this.edit('');
    });
  }

  private attempt(action: () => void): boolean {
    try {
      action();
      return true;
    } catch (error) {
      this.problem = errorMessage(error);
      return false;
    }
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'console-send-form': SendForm;
  }
}
