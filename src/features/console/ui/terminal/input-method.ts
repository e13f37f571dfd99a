import type { Terminal } from '@xterm/xterm';

/** The code of every key that an input method has taken, as Android's keyboards take most. */
const IME_KEY = 229;
const MODIFIER_KEYS = ['Shift', 'Control', 'Alt', 'AltGraph', 'Meta', 'CapsLock'];
/** Input types that edit the text field without any typing. */
const UNTYPED = /^(?:insertFrom(?:Drop|Paste)|deleteBy|history)/;
const DELETE = '\x7f';

/**
 * Takes text from input methods in xterm.js's place, which reads its text field in timers and so
 * doubles and reorders quick keys. Here each edit of the field is sent within its own event.
 */
export class InputMethod {
  /** The field's text, as far as it has been sent. */
  private sent = '';
  private isComposing = false;
  /** A key that xterm.js has sent, and that may still edit the field. */
  private plainKey: KeyboardEvent | undefined;

  /** `element` is around the terminal's. While `isUrgent`, a letter does not wait for its word to end. */
  constructor(
    private readonly terminal: Terminal,
    element: HTMLElement,
    private readonly isUrgent: () => boolean,
  ) {
    const capture = <K extends keyof HTMLElementEventMap>(
      type: K,
      listener: (event: HTMLElementEventMap[K]) => void,
    ): void =>
      element.addEventListener(
        type,
        (event) => {
          if (event.target === terminal.textarea) listener(event);
        },
        true,
      );
    capture('keydown', (event) => this.keyDown(event));
    capture('keyup', () => (this.plainKey = undefined));
    capture('beforeinput', () => this.catchUp());
    capture('input', (event) => this.input(event));
    capture('blur', () => this.commit());
    capture('compositionstart', (event) => {
      event.stopPropagation();
      this.catchUp();
      this.isComposing = true;
    });
    capture('compositionupdate', (event) => {
      event.stopPropagation();
      if (this.isComposing) this.preview(event.data);
    });
    capture('compositionend', (event) => {
      event.stopPropagation();
      this.endComposition();
    });
    terminal.onKey(({ domEvent }) => {
      this.plainKey = domEvent;
      // After such a key the field no longer mirrors the device's line, and must not be corrected.
      if (!terminal.options.screenReaderMode) this.clear();
    });
  }

  /** Sends what is being composed, and starts afresh. Call it before anything else is sent. */
  commit(): void {
    this.endComposition();
    this.clear();
  }

  private keyDown(event: KeyboardEvent): void {
    this.plainKey = undefined;
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- nothing else marks such a key in every browser
    if (event.keyCode === IME_KEY) {
      event.stopPropagation();
      this.catchUp();
    } else if (this.isComposing && !MODIFIER_KEYS.includes(event.key)) this.commit();
  }

  private input(event: InputEvent): void {
    event.stopPropagation();
    const isSent = this.plainKey?.defaultPrevented === false;
    this.plainKey = undefined;
    if (this.isComposing) {
      if (this.isUrgent()) this.commit();
    } else if (isSent || event.isComposing || UNTYPED.test(event.inputType)) this.sent = this.text;
    else this.sendEdit();
  }

  private endComposition(): void {
    if (!this.isComposing) return;
    this.isComposing = false;
    this.preview('');
    this.sendEdit();
  }

  /** Sends the field's change as the keys that would make the same edit at the end of a line. */
  private sendEdit(): void {
    const [before, after] = [Array.from(this.sent), Array.from((this.sent = this.text))];
    let same = 0;
    while (same < before.length && before[same] === after[same]) same++;
    const keys = DELETE.repeat(before.length - same) + after.slice(same).join('');
    if (keys) this.terminal.input(keys.replaceAll('\n', '\r'));
  }

  /** xterm.js also writes to the field: for a context menu it puts the selection there, selected. */
  private catchUp(): void {
    const field = this.terminal.textarea;
    if (field && !this.isComposing && field.value !== this.sent)
      this.sent =
        field.value.slice(0, field.selectionStart) + field.value.slice(field.selectionEnd);
  }

  /** Empties the field, which also ends the browser's composition. */
  private clear(): void {
    this.sent = '';
    if (this.terminal.textarea) this.terminal.textarea.value = '';
  }

  /** Shows the text being composed in xterm.js's composition view, at the cursor. */
  private preview(text: string): void {
    const { element, textarea, options } = this.terminal;
    const view = element?.querySelector<HTMLElement>('.composition-view');
    if (!view || !textarea) return;
    const { left, top, lineHeight } = textarea.style;
    const [fontFamily, fontSize] = [options.fontFamily, `${options.fontSize ?? 0}px`];
    Object.assign(view.style, { left, top, lineHeight, fontFamily, fontSize });
    view.textContent = text;
    view.classList.toggle('active', text !== '');
  }

  private get text(): string {
    return this.terminal.textarea?.value ?? '';
  }
}
