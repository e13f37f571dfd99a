import { msg } from '@lit/localize';
import { FitAddon } from '@xterm/addon-fit';
import { SearchAddon } from '@xterm/addon-search';
import { WebLinksAddon } from '@xterm/addon-web-links';
import { type ITerminalOptions, Terminal } from '@xterm/xterm';
import { watchDrag } from '../../../../ui/silica/drag.ts';
import { webUrl } from '../../../../core/text/web-url.ts';
import { Backlog } from '../../backlog.ts';
import { limitTerminal } from '../../terminal-limits.ts';
import { strictStyleDocument } from './strict-styles.ts';

/** This takes about 25 MB at 200 columns. The log goes further back. */
export const SCROLLBACK_LINES = 10_000;

/** One xterm.js terminal that fills its element. It takes output before it is first shown, too. */
export class Pane {
  readonly element: HTMLElement;
  readonly terminal: Terminal;
  readonly search = new SearchAddon();
  readonly backlog = new Backlog();
  private readonly fitter = new FitAddon();
  private readonly sizes = new ResizeObserver(() => this.fitWhenSeen());
  private readonly sight = new IntersectionObserver((entries) => {
    if (entries.some(({ isIntersecting }) => isIntersecting)) this.fit();
  });

  constructor(host: Window) {
    this.element = host.document.createElement('div');
    this.element.className = 'terminal-pane';
    this.terminal = new Terminal({
      // For search highlights, markers and Unicode widths.
      allowProposedApi: true,
      scrollback: SCROLLBACK_LINES,
      minimumContrastRatio: 4.5,
      // Line noise is no fault of the page's, and would fill the browser's own console.
      logLevel: 'off',
      windowOptions: { getWinSizeChars: true },
      documentOverride: strictStyleDocument(host.document),
    });
    const links = new WebLinksAddon((_, text) => {
      const url = webUrl(text);
      if (url) host.open(url, '_blank', 'noopener,noreferrer');
    });
    for (const addon of [this.fitter, this.search, links]) this.terminal.loadAddon(addon);
    limitTerminal(this.terminal);
    this.scrollAwayOnErase();
    this.scrollByTouch();
  }

  /** Call once the element is in the page, and again when the options change. */
  present(options: ITerminalOptions): void {
    this.terminal.options = options;
    if (!this.terminal.element) {
      this.terminal.open(this.element);
      // Android's keyboards otherwise hold letters back until the word is whole.
      this.terminal.textarea?.setAttribute('autocomplete', 'off');
      // Tab is the device's, so someone who cannot see the page must be told the way out.
      this.terminal.textarea?.setAttribute('aria-label', msg('Terminal. Ctrl+Shift+X leaves it'));
      this.sizes.observe(this.element);
      this.fit();
    } else this.fitWhenSeen();
  }

  /** Takes text, as xterm.js's own decoder drops bad bytes and some split characters. */
  write(data: string, onParsed?: () => void): void {
    this.backlog.add(data.length);
    this.terminal.write(data, () => {
      this.backlog.remove(data.length);
      onParsed?.();
    });
  }

  /** The selection, or else what is on the screen: a finger cannot select in a terminal. */
  textToCopy(): string {
    const { terminal } = this;
    if (terminal.hasSelection()) return terminal.getSelection();
    const top = terminal.buffer.active.viewportY;
    terminal.selectLines(top, top + terminal.rows - 1);
    const text = terminal.getSelection().trim();
    terminal.clearSelection();
    return text;
  }

  get rowHeight(): number {
    return (this.screenElement?.clientHeight ?? 0) / this.terminal.rows;
  }

  dispose(): void {
    this.sizes.disconnect();
    this.sight.disconnect();
    this.terminal.dispose();
    this.backlog.clear();
  }

  private get screenElement(): Element | null {
    return this.element.querySelector('.xterm-screen');
  }

  /** If it is resized while hidden, xterm.js keeps the old size's scrollbar and range. */
  private fitWhenSeen(): void {
    this.sight.disconnect();
    if (this.screenElement) this.sight.observe(this.screenElement);
  }

  private fit(): void {
    // Out of the page it has no size, and would wrap its lines at two columns.
    if (this.element.clientHeight > 0) this.fitter.fit();
  }

  /** Scrolling paints no background, so the selective erase that follows must not scroll too. */
  private scrollAwayOnErase(): void {
    const { terminal } = this;
    for (const id of [{ final: 'J' }, { prefix: '?', final: 'J' }])
      terminal.parser.registerCsiHandler(id, () => {
        terminal.options.scrollOnEraseInDisplay = !id.prefix;
        return false;
      });
  }

  /** xterm.js 6 scrolls only by wheel. */
  private scrollByTouch(): void {
    let scrolled = 0;
    watchDrag(this.element, 'y', {
      begin: () => true,
      move: (distance) => {
        const lines = Math.round(-distance / this.rowHeight);
        this.terminal.scrollLines(lines - scrolled);
        scrolled = lines;
      },
      end: () => (scrolled = 0),
    });
    // A swipe across a terminal must not leave the page.
    watchDrag(this.element, 'x', {
      begin: () => true,
      move: () => undefined,
      end: () => undefined,
    });
  }
}
