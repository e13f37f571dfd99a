// What the packaging commands say and ask, all on stderr.
import { readSync } from 'node:fs';
import type { Diagnostic } from '../core/diagnostics/diagnostic.ts';
import { formatDiagnostic, printable, tell } from './output.ts';
import { codeOf } from './system-error.ts';

const RETRY_MS = 20;

export type Ask = (question: string, byDefault: boolean) => boolean;

export function report(file: string, diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics)
    tell(formatDiagnostic(`${file}:${diagnostic.line}`, diagnostic));
}

/**
 * An empty answer takes the default, as does the end of the input. One that is neither yes nor no
 * is asked for again on a terminal, and is no from a pipe.
 */
export function createAsk(isInteractive: boolean): Ask {
  return function ask(question, byDefault): boolean {
    process.stderr.write(`${printable(question)} ${byDefault ? '(Y/n)' : '(y/N)'} `);
    const typed = isInteractive ? readLine().trim() : '';
    const answer = typed === '' ? byDefault : /^y(?:es)?$/i.test(typed);
    if (!isInteractive || !process.stdin.isTTY) tell(answer ? 'yes' : 'no');
    else if (!answer && !/^(?:no?\b|$)/i.test(typed)) return ask('Answer yes or no.', byDefault);
    return answer;
  };
}

/** A byte at a time, so that piped answers to later questions stay unread. */
function readLine(): string {
  const byte = Buffer.alloc(1);
  let line = '';
  for (;;) {
    try {
      if (readSync(0, byte) === 0 || byte.toString() === '\n') return line;
      line += byte.toString();
    } catch (error) {
      // Node may have made the input non-blocking.
      if (codeOf(error) !== 'EAGAIN') return line;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}
