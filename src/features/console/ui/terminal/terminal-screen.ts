import type { ITerminalOptions } from '@xterm/xterm';
import type { Bytes, Size } from '../../../../io/transports/link.ts';
import { Watched } from '../../../../platform/watched.ts';
import { inCursorMode, isReply, type Modifiers, NO_MODIFIERS, withModifiers } from '../../keys.ts';
import type { Screen, ScreenListener } from '../../screen.ts';
import type { PortSettings } from '../../settings.ts';
import { HexView } from './hex-view.ts';
import { InputMethod } from './input-method.ts';
import { type Look, optionsFor } from './look.ts';
import { Pane, SCROLLBACK_LINES } from './pane.ts';
import { TimeGutter } from './time-gutter.ts';

/** A session's terminal. Its element moves into the page while the session's tab is shown. */
export class TerminalScreen implements Screen {
  readonly element: HTMLElement;
  readonly showsHex = new Watched(false);
  /** The modifiers that are held on the key row, for the next key. */
  readonly modifiers = new Watched(NO_MODIFIERS);
  private readonly text: Pane;
  private readonly gutter: TimeGutter;
  private readonly hex = new HexView();
  private readonly inputMethods = new WeakMap<Pane, InputMethod>();
  private options: ITerminalOptions | undefined;
  private isDisposed = false;

  constructor(
    private readonly host: Window,
    private readonly listener: ScreenListener,
  ) {
    this.text = this.createPane();
    this.text.terminal.onResize(() => listener.resized(this.size));
    this.gutter = new TimeGutter(this.text);
    this.element = host.document.createElement('div');
    this.element.className = 'terminal-screen';
    const layer = host.document.createElement('div');
    layer.className = 'terminal-text';
    layer.append(this.gutter.element, this.text.element);
    this.element.append(layer);
    // The event is captured, so that a paste reaches the session whole and not as typed keys.
    this.element.addEventListener('paste', this.takePaste, true);
  }

  /** The pane that is seen. */
  get pane(): Pane {
    return this.hex.pane ?? this.text;
  }

  get size(): Size {
    return { columns: this.text.terminal.cols, rows: this.text.terminal.rows };
  }

  get hasDroppedLines(): boolean {
    return this.pane.terminal.buffer.normal.baseY >= SCROLLBACK_LINES;
  }

  /** Call once the element is in the page, and again when the look may have changed. */
  present(look: Look): void {
    const options = optionsFor(look, this.element);
    if (JSON.stringify(options) === JSON.stringify(this.options)) return;
    this.options = options;
    for (const pane of [this.text, this.hex.pane]) pane?.present(options);
  }

  show(text: string, time: number): void {
    if (!this.isDisposed) this.text.write(text, () => this.gutter.stamp(time));
  }

  showRaw(bytes: Bytes): void {
    this.hex.add(bytes);
  }

  setTimestamps(format: PortSettings['timestamps']): void {
    this.gutter.setFormat(format);
  }

  backlog(): Promise<void> | undefined {
    return this.text.backlog.relief ?? this.hex.pane?.backlog.relief;
  }

  settled(): Promise<void> {
    return new Promise((resolve) => this.text.write('', resolve));
  }

  /** The text terminal goes on underneath, so that it is up to date on return. */
  toggleHex(): void {
    if (this.hex.pane) this.hex.close();
    else {
      const pane = this.createPane();
      this.element.append(pane.element);
      pane.present(this.options ?? {});
      this.hex.open(pane);
    }
    this.showsHex.set(this.element.classList.toggle('shows-hex'));
  }

  /** Sends the keys as if they were typed on a keyboard. */
  press(keys: string): void {
    this.commitComposition();
    this.pane.terminal.input(
      inCursorMode(keys, this.text.terminal.modes.applicationCursorKeysMode),
    );
  }

  toggleModifier(name: keyof Modifiers): void {
    this.commitComposition();
    const held = this.modifiers.value;
    this.modifiers.set({ ...held, [name]: !held[name] });
  }

  paste(text: string): void {
    this.commitComposition();
    if (text) this.listener.paste(text, this.text.terminal.modes.bracketedPasteMode);
    this.pane.terminal.scrollToBottom();
  }

  focus(): void {
    this.pane.terminal.focus();
  }

  dispose(): void {
    this.isDisposed = true;
    this.hex.close();
    this.text.dispose();
  }

  private createPane(): Pane {
    const pane = new Pane(this.host);
    pane.terminal.onData((data) => {
      if (isReply(data)) this.reply(data);
      else {
        this.listener.type(withModifiers(data, this.modifiers.value));
        this.modifiers.set(NO_MODIFIERS);
      }
    });
    pane.terminal.onBinary((data) => this.reply(data));
    const hasModifier = (): boolean => this.modifiers.value.ctrl || this.modifiers.value.alt;
    this.inputMethods.set(pane, new InputMethod(pane.terminal, pane.element, hasModifier));
    return pane;
  }

  private commitComposition(): void {
    this.inputMethods.get(this.pane)?.commit();
  }

  /** The hex view sends no replies, because binary data holds terminal queries only by chance. */
  private reply(data: string): void {
    if (!this.showsHex.value)
      this.listener.reply(Uint8Array.from(data, (byte) => byte.charCodeAt(0)));
  }

  private readonly takePaste = (event: ClipboardEvent): void => {
    event.preventDefault();
    event.stopPropagation();
    this.paste(event.clipboardData?.getData('text/plain') ?? '');
  };
}
