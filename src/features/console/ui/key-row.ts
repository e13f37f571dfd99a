import { consume } from '@lit/context';
import { msg } from '@lit/localize';
import { html, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { button } from '../../../ui/forms/button.ts';
import { SilicaElement } from '../../../ui/silica/element.ts';
import { type Frame, frameContext } from '../../../ui/silica/frame.ts';
import type { TerminalSession } from './context.ts';
import type { Modifiers } from '../keys.ts';

type Key = readonly [face: string, keys: string, name?: string];

const FIRST_KEYS: readonly Key[] = [
  ['Esc', '\x1b'],
  ['Tab', '\t'],
];
const arrows = (): Key[] => [
  ['←', '\x1b[D', msg('Left')],
  ['↓', '\x1b[B', msg('Down')],
  ['↑', '\x1b[A', msg('Up')],
  ['→', '\x1b[C', msg('Right')],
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
export class KeyRow extends SilicaElement {
  @consume({ context: frameContext }) private readonly frame!: Frame;
  @property({ attribute: false }) session!: TerminalSession;

  constructor() {
    super();
    // Focus stays in the terminal, or the phone's keyboard would close at each press.
    this.addEventListener('mousedown', (event) => event.preventDefault());
  }

  protected override render(): TemplateResult {
    const keys = (row: readonly Key[]): TemplateResult[] =>
      row.map(([face, sent, name]) =>
        button(face, () => this.session.screen.press(sent), { name }),
      );
    return html`<div class="scrolls-sideways" role="group" aria-label=${msg('Keys')}>
      ${keys(FIRST_KEYS)} ${this.renderModifier('ctrl', 'Ctrl')} ${keys(arrows())}
      ${button(msg('Paste'), this.paste)} ${this.renderModifier('alt', 'Alt')} ${keys(MORE_KEYS)}
    </div>`;
  }

  private renderModifier(name: keyof Modifiers, face: string): TemplateResult {
    const { screen } = this.session;
    const held = this.watch(screen.modifiers);
    const toggle = (): void => {
      screen.toggleModifier(name);
      screen.focus();
    };
    return button(face, toggle, { isPressed: held[name] });
  }

  private readonly paste = async (): Promise<void> => {
    try {
      this.session.screen.paste(await navigator.clipboard.readText());
    } catch {
      this.frame.toasts.say(msg('The browser did not allow pasting. Paste into Send instead'));
    }
  };
}

declare global {
  interface HTMLElementTagNameMap {
    'console-keys': KeyRow;
  }
}
