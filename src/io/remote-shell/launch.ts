import { msg, str } from '@lit/localize';
import { lastLineOf, withoutEscapes } from '../../core/text/terminal-text.ts';
import { isFault, ShellError } from './error.ts';
import type { Loop } from './loop.ts';
import { isPasswordPrompt } from './prompts.ts';
import { launchLine, type RootTool } from './wire.ts';

/** PAM makes a wrong password wait for several seconds. */
const START_MS = 20_000;
const ASKING_MS = 10 * 60_000;

export interface RootAccess {
  readonly tool: RootTool;
  /** Resolves with `undefined` if the user declines. `over` is aborted when the prompt has gone. */
  askPassword(wasWrong: boolean, over: AbortSignal): Promise<string | undefined>;
}

/** The tool gave up after a password, as `su` does after one wrong one. */
export class WrongPassword extends ShellError {}

/** Starts the loop at a shell prompt. A password is sent only to a prompt for one. */
export async function launch(
  loop: Loop,
  root: RootAccess | undefined,
  { signal, wasWrong }: { readonly signal: AbortSignal | undefined; readonly wasWrong: boolean },
): Promise<void> {
  const over = new AbortController();
  const declined = new AbortController();
  const decoder = new TextDecoder();
  const seen = { text: '', passwords: 0, isAsking: false };
  signal?.addEventListener('abort', () => declined.abort(), { signal: over.signal });

  const answer = async (access: RootAccess): Promise<void> => {
    seen.isAsking = true;
    const password = await access.askPassword(wasWrong || seen.passwords > 0, over.signal);
    seen.isAsking = false;
    if (over.signal.aborted) return;
    // A control character would end the answer early, and the rest would be typed as a command.
    if (password === undefined || /\p{Cc}/u.test(password)) declined.abort();
    else {
      seen.text = '';
      seen.passwords++;
      loop.sendSecret(new TextEncoder().encode(`${password}\n`));
    }
  };

  try {
    const userId = await loop.exchange(launchLine(loop.nonce, root?.tool), {
      form: 'echo',
      signal: declined.signal,
      quietMs: () => (seen.isAsking ? ASKING_MS : START_MS),
      onPiece(piece) {
        if (typeof piece === 'string')
          return piece.startsWith('ready') ? Number(piece.slice(6) || NaN) : undefined;
        seen.text = (seen.text + decoder.decode(piece, { stream: true })).slice(-2000);
        if (root && !seen.isAsking && isPasswordPrompt(lastLineOf(seen.text))) void answer(root);
        return undefined;
      },
    });
    if (root && userId !== 0) {
      await loop.leave();
      throw new ShellError('no-root');
    }
  } catch (error) {
    if (!isFault(error, 'failed')) throw error;
    const reason = withoutEscapes(seen.text).trim().split('\n').pop()?.trim() ?? '';
    if (!root) throw new ShellError('failed', msg(str`The device could not start sh. ${reason}`));
    // After a password the reason is not shown, because it could be that password's echo.
    if (seen.passwords > 0 && !/sudoers|not allowed|suid/.test(reason))
      throw new WrongPassword('no-root');
    throw new ShellError('no-root', msg(str`${root.tool} did not grant root. ${reason}`));
  } finally {
    over.abort();
  }
}
