import {
  commandIn,
  KERNEL_TIME,
  MAX_PROMPT,
  mayHaveAsked,
  mentionsSecret,
  plainLine,
  type PromptKind,
  promptKind,
} from '../../../io/remote-shell/prompts.ts';
import type { Span } from '../../../core/text/redact.ts';
import { withoutEscapes } from '../../../core/text/terminal-text.ts';
import { findEcho, findScatteredEcho, type TypedLine } from './find-echo.ts';
import { HeldEvents } from './held-events.ts';
import type { LogEvent } from './records.ts';

/** After a shell prompt has been idle for this long, no typed-ahead command is still waiting. */
const SETTLE_MS = 1000;
/** Past either limit, input whose reader is still unknown is treated as a secret. */
const MAX_HELD = 256 * 1024;
const MAX_LINES = 2000;
// eslint-disable-next-line no-control-regex -- Enter, Ctrl+C and Ctrl+D each end a line
const LINES = /(?!$)([^\r\n\x03\x04]*)(\r\n|[\r\n\x03\x04])?/g;

interface Input extends TypedLine {
  /**
   * `answer` was typed at a prompt for a secret, `secret` just before one, and `unknown` before any
   * prompt.
   */
  kind: 'answer' | 'secret' | 'unknown';
}

/**
 * Keeps passwords out of the log. What is typed is never logged, so the only way in is the device's
 * echo: at a prompt that leaves echo on, or when keys are typed while no program reads them.
 *
 * Output is held from the first such key until it is known who read it. If a prompt for a password
 * or a login came next, the echo is hidden. If it was a shell, nothing is.
 */
export class EchoGuard {
  private readonly held = new HeldEvents();
  private inputs: Input[] = [];
  /** The line that is being typed. A `command` is typed at a prompt that asks for no secret. */
  private typing: Input | 'command' | undefined;
  private lastTyped = '';
  /** The output's unfinished line, and the part of it that came after the last Enter. */
  private line = '';
  private fresh = '';
  private lineTime = 0;
  private isAsked = false;
  /** On a device that never prompts, such as a modem, no input counts as typed ahead. */
  private hasPrompted = false;
  /** How many more lines of output may hold the echo of a secret. */
  private linesDue = 0;

  constructor(
    private readonly now: () => number,
    private readonly release: (event: LogEvent) => void,
  ) {}

  /** Whether the mere passing of time will release what is held. */
  get isSettling(): boolean {
    return this.inputs.length > 0 && promptKind(this.fresh) === 'shell';
  }

  /** Whether the device is waiting for a secret. */
  get awaitsSecret(): boolean {
    return this.isAsked || this.prompt() === 'secret';
  }

  /** Call as the text is sent. Says whether it answers a prompt for a secret. */
  typed(text: string): boolean {
    let isAnswer = false;
    for (const [, keys = '', ending] of text.matchAll(LINES)) {
      this.review();
      const printable = withoutEscapes(keys).replace(/\p{Cc}/gu, '');
      if (!this.typing && (printable || keys.startsWith('\x1b['))) this.startLine();
      const { typing } = this;
      if (typeof typing === 'object') {
        typing.text += printable;
        while (typing.offsets.length < typing.text.length)
          typing.offsets.push(this.held.text.length);
      }
      if (this.isAsked) isAnswer = true;
      else this.lastTyped = (this.lastTyped + printable).slice(-MAX_PROMPT);
      // A lone Escape shows that the "password:" before the cursor is text in an editor.
      if (ending || (this.isAsked && keys === '\x1b')) this.endLine();
    }
    return isAnswer;
  }

  add(event: LogEvent): void {
    if (event.kind !== 'output') this.pass(event);
    else if (this.inputs.length === 0 && !this.isAsked) {
      this.pass(event);
      // No typed input awaits a decision, so only the last prompt matters.
      const recent = event.text.slice(-2 * MAX_PROMPT);
      const start = mentionsSecret(this.line + recent) ? 0 : Math.max(0, recent.lastIndexOf('\n'));
      this.follow(recent.slice(start), event.time);
    } else
      for (const text of event.text.split(/(?<=\n)/)) {
        this.pass({ ...event, text });
        this.follow(text, event.time);
      }
    if (event.kind === 'note' && event.resets) this.giveUp();
  }

  /** Reads output that is not to be logged again, to know at which prompt the device stands. */
  follow(text: string, time: number): void {
    for (const part of text.split(/(?<=\n)/)) {
      this.line = (this.line + part).slice(-MAX_PROMPT);
      this.fresh = (this.fresh + part).slice(-MAX_PROMPT);
      this.lineTime = time;
      if (part.endsWith('\n')) this.finishOutputLine();
    }
    if (this.held.text.length > MAX_HELD) this.giveUp();
  }

  /** Acts on the prompt that the output now stands at. */
  review(): void {
    if (this.readLine() === 'shell') {
      if (this.isAsked) this.endAnswer();
      if (this.now() - this.lineTime >= SETTLE_MS) this.forget(({ kind }) => kind === 'unknown');
    }
    this.releaseIfKnown();
  }

  /** What is held, as it would be released if nothing more came. */
  peek(): LogEvent[] {
    return this.held.peek(this.echoes());
  }

  /** Drops what is held, and with it any echo. */
  discard(): void {
    this.held.take([]);
    this.giveUp();
  }

  private startLine(): void {
    const isAtPrompt = !this.isAsked && this.prompt() !== undefined;
    if (isAtPrompt && !this.inputs.some(({ kind }) => kind === 'unknown')) this.typing = 'command';
    else {
      if (this.inputs.length >= MAX_LINES) this.giveUp();
      this.typing = { kind: this.isAsked ? 'answer' : 'unknown', text: '', offsets: [] };
      this.inputs.push(this.typing);
    }
  }

  private endLine(): void {
    if (this.isAsked) this.linesDue = Math.max(this.linesDue, 1);
    this.forget(({ text }) => text === '');
    [this.typing, this.isAsked, this.fresh] = [undefined, false, ''];
  }

  private endAnswer(): void {
    [this.typing, this.isAsked] = [undefined, false];
  }

  private prompt(): PromptKind | undefined {
    const kind = promptKind(this.fresh);
    return kind && !this.isEcho() ? kind : undefined;
  }

  /** Whether the line echoes a command, which may mention a password without asking for one. */
  private isEcho(): boolean {
    const line = plainLine(this.line);
    const command = commandIn(line);
    const isTypedAhead = (shown: string): boolean =>
      this.inputs.some(({ kind, text }) => kind === 'unknown' && text.startsWith(shown));
    if (!command) return line !== '' && isTypedAhead(line);
    return this.typing === 'command' || this.lastTyped.endsWith(command) || isTypedAhead(command);
  }

  /** Returns the current line's kind of prompt. If it asks for a secret, marks the input before it. */
  private readLine(): PromptKind | undefined {
    const kind = this.prompt();
    if (kind) this.hasPrompted = true;
    const asks = kind === 'secret' || kind === 'login';
    if (!asks && (!mayHaveAsked(this.fresh) || this.isEcho())) return kind;
    const { typing } = this;
    const ahead = this.inputs.filter((input) => input.kind === 'unknown');
    for (const input of ahead) input.kind = 'secret';
    // After a login prompt, a name takes the first line.
    if (ahead.length > 0) this.linesDue += ahead.length + Number(kind === 'login');
    if (!asks) return kind;
    // Echo may have been turned off in the middle of a line, so its parts are looked for apart.
    const isAnswering = typeof typing === 'object' && typing.kind === 'answer';
    if (kind === 'secret' ? !isAnswering : typing !== 'command') this.typing = undefined;
    this.isAsked = kind === 'secret';
    return kind;
  }

  private finishOutputLine(): void {
    const wasAsked = this.isAsked;
    // A prompt on a finished line still waits for its answer only if other output ended that line.
    if (this.readLine() === 'secret') this.isAsked = wasAsked || KERNEL_TIME.test(this.line);
    const oldest = this.inputs.find(({ kind }) => kind === 'unknown');
    const command = commandIn(plainLine(this.line));
    if (oldest && oldest !== this.typing && command?.startsWith(oldest.text.split(' ', 1).join()))
      this.forget((input) => input === oldest);
    this.linesDue = Math.max(0, this.linesDue - 1);
    this.line = this.fresh = '';
    this.releaseIfKnown();
  }

  private forget(isKnown: (input: Input) => boolean): void {
    if (typeof this.typing === 'object' && isKnown(this.typing)) this.typing = 'command';
    this.inputs = this.inputs.filter((input) => !isKnown(input));
  }

  private pass(event: LogEvent): void {
    if (this.inputs.length > 0) this.held.add(event);
    else this.release(event);
  }

  private releaseIfKnown(): void {
    const isOpen = (input: Input): boolean => input.kind === 'unknown' || input === this.typing;
    if (this.inputs.length === 0 || (this.linesDue === 0 && !this.inputs.some(isOpen)))
      this.giveUp();
  }

  /** Releases all that is held, without the echo of anything that may be a secret. */
  private giveUp(): void {
    for (const event of this.held.take(this.echoes())) this.release(event);
    if (typeof this.typing === 'object') this.typing = undefined;
    [this.inputs, this.linesDue] = [[], 0];
  }

  private echoes(): Span[] {
    const { text } = this.held;
    return this.inputs.flatMap((input) => {
      if (input.kind === 'unknown' && !this.hasPrompted) return [];
      const spans = findEcho(text, input);
      return spans.length === 0 && input.kind === 'secret' ? findScatteredEcho(text, input) : spans;
    });
  }
}
