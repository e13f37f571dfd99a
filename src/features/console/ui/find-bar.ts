import type { ISearchOptions } from '@xterm/addon-search';
import type { IDisposable } from '@xterm/xterm';
import { html, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { iconButton } from '../../../ui/silica/widgets.ts';
import { SessionElement } from './context.ts';

/** Where the search stops counting. */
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
export class FindBar extends SessionElement {
  @state() private result = '';
  @query('input') private readonly input!: HTMLInputElement;
  private listening: IDisposable | undefined;
  private stop: (() => void) | undefined;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.listening?.dispose();
    this.stop?.();
  }

  protected override render(): TemplateResult {
    return html`
      <input
        type="text"
        placeholder="Find"
        aria-label="Find in the terminal"
        autocomplete="off"
        autocapitalize="off"
        spellcheck="false"
        @input=${() => this.find('older', true)}
        @keydown=${this.handleKey}
      />
      <small role="status">${this.result}</small>
      ${iconButton('up', 'Older match', () => this.find('older'))}
      ${iconButton('down', 'Newer match', () => this.find('newer'))}
      ${iconButton('close', 'Close the search', this.close)}
    `;
  }

  protected override firstUpdated(): void {
    const { search } = this.session.screen.pane;
    this.stop = () => search.clearDecorations();
    this.listening = search.onDidChangeResults(({ resultIndex, resultCount }) => {
      if (resultCount >= MAX_MATCHES) this.result = `${MAX_MATCHES} or more`;
      else this.result = resultCount > 0 ? `${resultIndex + 1} of ${resultCount}` : 'None';
    });
    this.input.focus();
  }

  private find(direction: 'older' | 'newer', incremental = false): void {
    const { search } = this.session.screen.pane;
    const text = this.input.value;
    // As in many editors, a capital letter makes case matter.
    const options = { incremental, caseSensitive: /\p{Lu}/u.test(text), decorations: DECORATIONS };
    if (direction === 'older') search.findPrevious(text, options);
    else search.findNext(text, options);
    if (text === '') this.result = '';
  }

  private readonly close = (): void => {
    this.session.screen.pane.terminal.clearSelection();
    this.dispatchEvent(new Event('back-to-terminal', { bubbles: true }));
  };

  private readonly handleKey = (event: KeyboardEvent): void => {
    if (event.isComposing) return;
    if (event.key === 'Enter') this.find(event.shiftKey ? 'newer' : 'older');
    else if (event.key === 'Escape') this.close();
    else return;
    event.preventDefault();
  };
}
