// Recognises prompts, for two readers whose doubts point in opposite ways. The remote shell types
// at a prompt, so the `is…` functions accept only what is certain. The log hides what is typed at
// one, so the others accept whatever may be a prompt.
import { withoutEscapes } from '../../core/text/terminal-text.ts';

/** Longer than any prompt, including its colours and its window title. */
export const MAX_PROMPT = 1024;

const SECRET_WORD = String.raw`(?:pass(?:word|phrase|code|wort)|(?<!/)passwd|\bpin\b|secret|token|verification code|salasana|lösenord|mot de passe|contraseña|senha|hasło|wachtwoord|пароль|密码|パスワード)`;
export const KERNEL_TIME = /\[ *\d+\.\d+\]/;
/** A prompt for a secret is at the end of its line, or just before a kernel message. */
const SECRET_PROMPT = new RegExp(
  String.raw`(?:${SECRET_WORD}.{0,200}[:：>?]|\bpassword) *(?:$|${KERNEL_TIME.source})`,
  'i',
);
const MENTION = new RegExp(SECRET_WORD, 'i');
const ANSWERED_PROMPT = new RegExp(`${SECRET_WORD}[^:]{0,200}[:：] `, 'i');
const LOGIN_PROMPT = /(?<!last )(?:login|username): *\S*$/i;
const PASSWORD_PROMPT = /password[^:]*: *$/i;
/**
 * `$ `, `/ # `, `sh-5.2$ `, `[user@host dir]$ `, `user@host:~# ` and zsh's `host% `. Not `> `, which
 * is a command left open or another program's, nor psql's `=# ` or a progress bar's `## `.
 */
const CERTAIN_SHELL_PROMPT =
  /^(?:(?:[\w.-]+|[~/].* |[^@:\]]*[@:\]].*(?<![=#$]))?[$#]|[a-z][\w.@-]*(?: \S+ )?%) $/i;
const POSSIBLE_SHELL_PROMPT = /(?:[$#>❯]|\D%) $|[\w~/\]][$#>]$/;
/** A line editor turns bracketed paste on while it reads, whatever its prompt looks like. */
// eslint-disable-next-line no-control-regex -- that is an escape sequence
const LINE_EDITOR = /\x1b\[\?2004h(?![^]*\x1b\[\?2004l)/;

export type PromptKind = 'secret' | 'login' | 'shell';

export function isShellPrompt(line: string): boolean {
  return CERTAIN_SHELL_PROMPT.test(line);
}

export function isPasswordPrompt(line: string): boolean {
  return PASSWORD_PROMPT.test(line);
}

/** Whether a login asks for the name or the password, which may be partly typed already. */
export function isSignInPrompt(line: string): boolean {
  return LOGIN_PROMPT.test(line) || /password: *\S*$/i.test(line);
}

/** What a terminal would show of a line's output, without what a carriage return went back over. */
export function plainLine(output: string): string {
  const plain = withoutEscapes(output)
    .replace(/[\r\n]$/, '')
    .replace(/\r$/, '');
  return plain.slice(plain.lastIndexOf('\r') + 1);
}

/** The kind of prompt that the line of output seems to be, if any. */
export function promptKind(output: string): PromptKind | undefined {
  const line = plainLine(output);
  // A shell's prompt may name a folder called "secret".
  if (/[$#❯] $/.test(line)) return 'shell';
  if (SECRET_PROMPT.test(line)) return 'secret';
  if (LOGIN_PROMPT.test(line)) return 'login';
  return POSSIBLE_SHELL_PROMPT.test(line) || LINE_EDITOR.test(output) ? 'shell' : undefined;
}

export function mentionsSecret(output: string): boolean {
  return MENTION.test(output);
}

/** Whether the line holds a prompt for a secret that typed-ahead input has already answered. */
export function mayHaveAsked(output: string): boolean {
  return ANSWERED_PROMPT.test(withoutEscapes(output));
}

/** What follows the shell's prompt that the line starts with. */
export function commandIn(line: string): string | undefined {
  return /^.*?[$#>%❯] (.*)$/.exec(line)?.[1];
}
