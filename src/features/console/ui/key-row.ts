import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { Modifiers } from '../keys.ts';
import { SessionElement } from './context.ts';

type Key = readonly [face: string, keys: string, name?: string];

const FIRST_KEYS: readonly Key[] = [
  ['Esc', '\x1b'],
  ['Tab', '\t'],
];
const ARROWS: readonly Key[] = [
  ['←', '\x1b[D', 'Left'],
  ['↓', '\x1b[B', 'Down'],
  ['↑', '\x1b[A', 'Up'],
  ['→', '\x1b[C', 'Right'],
];
const MORE_KEYS: readonly Key[] = [
  ['|', '|'],
  ['/', '/'],
  ['-', '-'],
  ['~', '~'],
  ['Home', '\x1b[H'],
  ['End', '\x1b[F'],
  ['PgUp', '\x1b[5~'],
  ['PgDn', '\x1b[6~'],
];

/** The keys that a phone's keyboard lacks. Ctrl and Alt hold for the next key. */
@customElement('console-keys')
export class KeyRow extends SessionElement {
  constructor() {
    super();
    // Focus stays in the terminal, or the phone's keyboard would close at each press.
    this.addEventListener('mousedown', (event) => event.preventDefault());
  }

  protected override render(): TemplateResult {
    const keys = (row: readonly Key[]): TemplateResult[] =>
      row.map(
        ([face, sent, name]) =>
          html`<button
            aria-label=${name ?? nothing}
            @click=${() => this.session.screen.press(sent)}
          >
            ${face}
          </button>`,
      );
    return html`<div class="scrolls-sideways" role="group" aria-label="Keys">
      ${keys(FIRST_KEYS)} ${this.renderModifier('ctrl', 'Ctrl')} ${keys(ARROWS)}
      <button @click=${this.paste}>Paste</button>
      ${this.renderModifier('alt', 'Alt')} ${keys(MORE_KEYS)}
    </div>`;
  }

  private renderModifier(name: keyof Modifiers, face: string): TemplateResult {
    const { screen } = this.session;
    const held = this.watch(screen.modifiers);
    const toggle = (): void => {
      screen.toggleModifier(name);
      screen.focus();
    };
    return html`<button aria-pressed=${held[name]} @click=${toggle}>${face}</button>`;
  }

  private readonly paste = async (): Promise<void> => {
    try {
      this.session.screen.paste(await navigator.clipboard.readText());
    } catch {
      this.context.toasts.say('The browser did not allow pasting. Paste into Send instead');
    }
  };
}
