import { lastLineOf } from '../../core/text/terminal-text.ts';
import { after } from '../../platform/timers.ts';
import { isShellPrompt, isSignInPrompt, MAX_PROMPT } from './prompts.ts';

/** A line that only looks like a prompt is followed by more within this time. */
const SETTLE_MS = 150;

// eslint-disable-next-line no-control-regex -- a full-screen program turns this on, and it or a reset off again
const ALTERNATE_SCREEN = /\x1b(?:\[\?(?:1049|1047|47)([hl])|c)/g;
// eslint-disable-next-line no-control-regex -- Enter and Ctrl+C both leave an empty line
const ENDS_LINE = /[\r\n\x03]$/;
/** Alone on an empty line, these end a program, and would do no harm before a command either. */
const QUIT_KEYS = ['\x04', 'q'];

export type Prompt = 'shell' | 'login' | 'none';

/** Tells whether a terminal stands at a prompt with nothing typed after it. In doubt, it does not. */
export class PromptWatch {
  current: Prompt = 'none';
  private tail = '';
  private isFullScreen = false;
  private hasTyped = false;
  private vouchedFor: string | undefined;
  private stopSettling: (() => void) | undefined;
  private readonly decoder = new TextDecoder();

  constructor(private readonly onChange: () => void) {}

  /** The line that the user could vouch for as their prompt. */
  get line(): string {
    return this.hasTyped || this.isFullScreen ? '' : lastLineOf(this.tail);
  }

  output(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    const text = this.tail + this.decoder.decode(bytes, { stream: true });
    for (const [, state] of text.matchAll(ALTERNATE_SCREEN)) this.isFullScreen = state === 'h';
    this.tail = text.slice(-MAX_PROMPT);
    // A login prompt stays one while the name is being echoed.
    if (this.current === 'shell') this.set('none');
    this.stopSettling?.();
    this.stopSettling = after(SETTLE_MS, () => this.judge());
  }

  typed(keys: string): void {
    const isProgramsKey = !this.hasTyped && this.line === '' && QUIT_KEYS.includes(keys);
    this.hasTyped = !ENDS_LINE.test(keys) && !isProgramsKey;
    if (!this.hasTyped) this.tail = '';
    if (this.current === 'shell') this.set('none');
  }

  /** Accepts the current line as a shell prompt from now on, whatever its shape. */
  vouch(): void {
    this.vouchedFor = this.line.trim() ? this.line : undefined;
    this.judge();
  }

  reset(): void {
    this.stopSettling?.();
    [this.tail, this.isFullScreen, this.hasTyped] = ['', false, false];
    this.set('none');
  }

  private judge(): void {
    const { line } = this;
    if (isSignInPrompt(lastLineOf(this.tail))) this.set('login');
    else this.set(line === this.vouchedFor || isShellPrompt(line) ? 'shell' : 'none');
  }

  private set(prompt: Prompt): void {
    this.current = prompt;
    this.onChange();
  }
}
