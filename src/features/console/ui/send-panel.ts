import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { filePicker, selectField } from '../../../ui/forms/fields.ts';
import { icon } from '../../../ui/silica/icons.ts';
import { button, choices, iconButton, notice, section } from '../../../ui/silica/widgets.ts';
import { errorMessage, formatBytes } from '../../../core/text/format.ts';
import { parseHex } from '../../../core/text/hex.ts';
import { saveNamed, type Snippet } from '../saved.ts';
import type { ModemProtocol } from '../xmodem.ts';
import { SessionElement } from './context.ts';

const KINDS = [
  { value: 'command', label: 'Command' },
  { value: 'text', label: 'Text' },
  { value: 'hex', label: 'Hex' },
] as const;
const PLACEHOLDERS = {
  command: 'Sent with Enter after it',
  text: 'Sent as it is',
  hex: '1b 5b 41, 0x1B or \\x1b',
};
const PROTOCOLS = [
  ['raw', 'Plain bytes'],
  ['xmodem', 'XMODEM'],
  ['ymodem', 'YMODEM'],
] as const;

/** Sends text, hex, snippets and files, and captures what comes back. */
@customElement('console-send')
export class SendPanel extends SessionElement {
  @property({ attribute: false }) file: File | undefined;
  @state() private protocol: ModemProtocol | 'raw' = 'raw';
  @state() private draft: Snippet = { name: '', body: '', kind: 'command' };
  @state() private problem = '';
  /** The draft's name is another snippet's, and the user has been told so. */
  @state() private isNameTaken = false;
  private editedName: string | undefined;

  protected override render(): TemplateResult {
    const snippets = this.watch(this.context.saved.snippets);
    const canSend = this.isOpen && !this.watch(this.session.transfers.current);
    return html`
      ${section('Send', this.renderDraft())}
      ${
        snippets.length > 0
          ? section(
              'Snippets',
              html`<ul>
                ${snippets.map((snippet) => this.renderSnippet(snippet))}
              </ul>`,
            )
          : nothing
      }
      ${section('Files', this.renderFiles(canSend))}
    `;
  }

  private renderDraft(): TemplateResult {
    const { name, body, kind } = this.draft;
    const edit = (changes: Partial<Snippet>): void => {
      [this.draft, this.problem, this.isNameTaken] = [{ ...this.draft, ...changes }, '', false];
    };
    const valueOf = ({ target }: Event): string => (target as HTMLInputElement).value;
    const submit = (event: Event): void => {
      event.preventDefault();
      this.attempt(() => this.session.keyboard.sendSnippet(this.draft));
    };
    const sendOnEnter = (event: KeyboardEvent): void => {
      if (event.key === 'Enter' && !event.shiftKey && !event.isComposing) submit(event);
    };
    return html`<form class="inset no-legend draft" @submit=${submit}>
        ${choices({ legend: 'Send as', options: KINDS, chosen: kind, onChoose: (chosen) => edit({ kind: chosen }) })}
        <textarea
          rows="2"
          aria-label="What to send"
          autocomplete="off"
          autocapitalize="off"
          spellcheck="false"
          placeholder=${PLACEHOLDERS[kind]}
          aria-invalid=${this.problem ? 'true' : nothing}
          .value=${live(body)}
          @input=${(event: Event) => edit({ body: valueOf(event) })}
          @keydown=${sendOnEnter}
        ></textarea>
        <small class="problem" role="alert">${this.problem}</small>
        <button class="button" ?disabled=${!this.isOpen}>${icon('send')}Send now</button>
      </form>
      <form class="inset draft-name" ?hidden=${body === ''} @submit=${this.saveDraft}>
        <input
          aria-label="Snippet’s name"
          placeholder="Name"
          autocomplete="off"
          .value=${live(name)}
          @input=${(event: Event) => edit({ name: valueOf(event) })}
        />
        <button class="button">Save as a snippet</button>
        <small>Snippets are stored as plain text, so keep passwords out of them.</small>
      </form>
      ${
        this.isNameTaken
          ? notice(
              'info',
              'Another snippet has this name.',
              button('Replace it', () => this.save()),
            )
          : nothing
      }`;
  }

  private renderSnippet(snippet: Snippet): TemplateResult {
    const { remorse, saved } = this.context;
    const { name, body, kind } = snippet;
    const send = (): void => {
      if (this.attempt(() => this.session.keyboard.sendSnippet(snippet))) this.leave();
    };
    return html`<li class="row-with-action">
      <button class="link-row port-row" ?disabled=${!this.isOpen} @click=${send}>
        ${icon(kind === 'hex' ? 'hex' : 'terminal')}
        <span
          ><span class="fades">${name}</span>
          ${body === name ? nothing : html`<small class="fades">${body}</small>`}</span
        >
      </button>
      ${iconButton('edit', `Edit ${name}`, () => ([this.draft, this.editedName, this.isNameTaken] = [snippet, name, false]))}
      ${iconButton('trash', `Delete ${name}`, () => remorse.start(`Deleting ${name}`, () => saved.snippets.remove([name])))}
    </li>`;
  }

  private renderFiles(canSend: boolean): TemplateResult {
    const { file, protocol } = this;
    const { keyboard, transfers } = this.session;
    const send = (chosen: File): void => {
      if (protocol === 'raw') keyboard.sendFile(chosen);
      else void transfers.sendFile(chosen, protocol);
      this.leave();
    };
    const capture = (): void => {
      transfers.startCapture();
      this.leave();
    };
    return html`<div class="inset">
      <p class="hint">
        ${file ? `${file.name}, ${formatBytes(file.size)}` : 'Start the receiving program on the device first.'}
      </p>
      ${file ? selectField({ label: 'Protocol', options: PROTOCOLS, chosen: protocol, onChoose: (chosen) => (this.protocol = chosen) }) : nothing}
      <div class="buttons">
        ${filePicker('Choose a file', 'file', ([picked]) => (this.file = picked?.file))}
        ${file ? html`<button class="button" ?disabled=${!canSend} @click=${() => send(file)}>Send the file</button>` : nothing}
      </div>
      <p class="hint">
        A capture takes all that the device sends into a file, byte for byte, in place of the
        terminal and the log.
      </p>
      <button class="button" ?disabled=${!canSend} @click=${capture}>
        ${icon('record')}Start a capture
      </button>
    </div>`;
  }

  private get draftName(): string {
    return this.draft.name.trim() || this.draft.body;
  }

  private readonly saveDraft = (event: Event): void => {
    event.preventDefault();
    const name = this.draftName;
    this.isNameTaken =
      name !== this.editedName && this.context.saved.snippets.get(name) !== undefined;
    if (!this.isNameTaken) this.save();
  };

  private save(): void {
    const { body, kind } = this.draft;
    this.attempt(() => {
      if (kind === 'hex') parseHex(body);
      saveNamed(this.context.saved.snippets, { name: this.draftName, body, kind });
      [this.draft, this.editedName, this.isNameTaken] = [
        { name: '', body: '', kind },
        undefined,
        false,
      ];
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

  private leave(): void {
    this.dispatchEvent(new Event('back-to-terminal', { bubbles: true }));
  }
}
