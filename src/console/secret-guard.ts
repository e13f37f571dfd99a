import type { Bytes } from '../link/link.ts';
import { concatBytes } from '../text/bytes.ts';
import { withoutEscapes } from '../text/terminal-text.ts';
import { CR, LF } from './line-ends.ts';

/** More than any prompt. */
const TAIL_BYTES = 256;
/** How long a device may take to echo a key. */
const ECHO_MS = 2000;

const SECRET_WORD =
  /pass(word|wd|phrase|code|wort)|\bpin\b|secret|token|verification code|salasana|lösenord|mot de passe|contraseña|senha|hasło|wachtwoord|пароль|密码|パスワード/i;
const PROMPT_END = /([:：>?]|password) *$/i;
const LOGIN_PROMPT = /(login|username): *\S*$/i;
// eslint-disable-next-line no-control-regex -- Enter, Ctrl+C and Ctrl+D each end an answer
const ANSWERS = /(?!$)[^\r\n\x03\x04]*(\r\n|[\r\n\x03\x04])?/g;

/**
 * Keeps passwords out of the log. What is typed is never logged, so the only way in is the device's
 * echo: at a prompt that leaves echo on, or when the password is typed ahead of its prompt.
 *
 * All output is withheld while an echo is possible. Removing only the password's letters would give
 * them away as the ones that are missing.
 */
export class SecretGuard {
  private tail = new Uint8Array(0);
  private isTyping = false;
  private followsLoginName = false;
  private isWithholding = false;
  /** Enters at a login or password prompt whose new line has not come yet. */
  private lineEndsDue = 0;
  private lastKeyAt = 0;

  constructor(private readonly now: () => number) {}

  /** Call as the text is sent. Says whether it may be part of a secret. */
  noteTyped(text: string): boolean {
    const line = this.currentLine();
    let isSecret = false;
    for (const [answer, ending] of text.matchAll(ANSWERS)) {
      const isAhead = this.followsLoginName && (this.lineEndsDue > 0 || line.trim() === '');
      this.isTyping ||= isAhead || (SECRET_WORD.test(line) && PROMPT_END.test(line));
      this.followsLoginName = ending !== undefined && LOGIN_PROMPT.test(line);
      isSecret ||= this.isTyping;
      this.isWithholding ||= this.isTyping;
      if (ending && (this.isTyping || this.followsLoginName)) this.lineEndsDue++;
      // A lone Escape means an editor, with the cursor after the word "password:".
      if (ending || answer === '\x1b') this.isTyping = false;
    }
    if (isSecret) this.lastKeyAt = this.now();
    return isSecret;
  }

  /** The part of the device's output that may be stored. */
  filter(bytes: Bytes): Bytes {
    this.tail = concatBytes([this.tail, bytes.subarray(-TAIL_BYTES)]).subarray(-TAIL_BYTES);
    let at = -1;
    while ((this.isWithholding || this.lineEndsDue > 0) && (at = bytes.indexOf(LF, at + 1)) >= 0) {
      this.lineEndsDue = Math.max(0, this.lineEndsDue - 1);
      const mayEchoMore = this.isTyping || this.lineEndsDue > 0;
      if (!this.isWithholding || (mayEchoMore && this.now() - this.lastKeyAt < ECHO_MS)) continue;
      this.isWithholding = false;
      this.lineEndsDue = 0;
      return concatBytes([Uint8Array.of(CR), bytes.subarray(at)]);
    }
    return this.isWithholding ? bytes.subarray(0, 0) : bytes;
  }

  private currentLine(): string {
    const line = this.tail.subarray(this.tail.lastIndexOf(LF) + 1);
    return withoutEscapes(new TextDecoder().decode(line));
  }
}
