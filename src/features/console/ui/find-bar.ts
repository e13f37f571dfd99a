import { msg, str } from '@lit/localize';
import type { ISearchOptions } from '@xterm/addon-search';
import type { IDisposable } from '@xterm/xterm';
import { html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { iconButton } from '../../../ui/forms/button.ts';
import { textField } from '../../../ui/forms/text-fields.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import type { TerminalSession } from './context.ts';
import { backToTerminal } from './back-to-terminal.ts';

/** The search stops counting matches at this number. */
const MAX_MATCHES = 1000;
/** Mid-tones, which show on a light terminal and on a dark one. */
const DECORATIONS: ISearchOptions['decorations'] = {
  matchBorder: '#b8860b',
  activeMatchBackground: '#f0cf65',
  activeMatchBorder: '#b8860b',
  matchOverviewRuler: '#b8860b',
  activeMatchColorOverviewRuler: '#f0cf65',
};

/** Searches the terminal and its scrollback, from the newest line back. */
@customElement('console-find')
export class FindBar extends SilicaElement {
  @property({ attribute: false }) session!: TerminalSession;

  @state() private text = '';
  @state() private result = '';
  private listening: IDisposable | undefined;
  private stop: (() => void) | undefined;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.listening?.dispose();
    this.stop?.();
  }

  protected override render(): TemplateResult {
    return html`
      ${textField({
        label: msg('Find in the terminal'),
        layout: 'bare',
        placeholder: msg('Find'),
        value: this.text,
        onInput: this.type,
        onKeyDown: this.handleKey,
      })}
      <small role="status">${this.result}</small>
      ${iconButton('up', msg('Older match'), () => this.find('older'))}
      ${iconButton('down', msg('Newer match'), () => this.find('newer'))}
      ${iconButton('close', msg('Close the search'), this.close)}
    `;
  }

  protected override firstUpdated(): void {
    const { search } = this.session.screen.pane;
    this.stop = () => search.clearDecorations();
    this.listening = search.onDidChangeResults(({ resultIndex, resultCount }) => {
      if (resultCount >= MAX_MATCHES) this.result = msg(str`${MAX_MATCHES} or more`);
      else
        this.result =
          resultCount > 0 ? msg(str`${resultIndex + 1} of ${resultCount}`) : msg('None');
    });
    this.querySelector('input')?.focus();
  }

  private find(direction: 'older' | 'newer', incremental = false): void {
    const { search } = this.session.screen.pane;
    const { text } = this;
    // As in many editors, a capital letter makes case matter.
    const options = { incremental, caseSensitive: /\p{Lu}/u.test(text), decorations: DECORATIONS };
    if (direction === 'older') search.findPrevious(text, options);
    else search.findNext(text, options);
    if (text === '') this.result = '';
  }

  private readonly type = (text: string): void => {
    this.text = text;
    this.find('older', true);
  };

  private readonly close = (): void => {
    this.session.screen.pane.terminal.clearSelection();
    backToTerminal(this);
  };

  private readonly handleKey = (event: KeyboardEvent): void => {
    if (event.isComposing) return;
    if (event.key === 'Enter') this.find(event.shiftKey ? 'newer' : 'older');
    else if (event.key === 'Escape') this.close();
    else return;
    event.preventDefault();
  };
}

declare global {
  interface HTMLElementTagNameMap {
    'console-find': FindBar;
  }
}
