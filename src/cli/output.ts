import { fstatSync, writeFileSync } from 'node:fs';
import type { AnyDiagnostic } from '../core/diagnostics/diagnostic.ts';
import { causeOf } from './system-error.ts';

const STANDARD_OUTPUT = 1;

let isClosed = false;

/** Lets a command run to its end, and so to its true exit code, whatever becomes of its output. */
export function watchOutput(): void {
  process.stdout.on('error', closeOutput);
  process.stderr.on('error', () => undefined);
}

function closeOutput(error: NodeJS.ErrnoException): void {
  // A reader such as `head` closing the pipe is not a failure.
  if (!isClosed && error.code !== 'EPIPE') {
    warn(`The output could not be written: ${causeOf(error)}.`);
    process.exitCode = 1;
  }
  isClosed = true;
}

export function write(text: string): void {
  if (isClosed) return;
  try {
    // Node's stream does not notice when a full disk takes only a part of the text.
    if (fstatSync(STANDARD_OUTPUT).isFile()) writeFileSync(STANDARD_OUTPUT, text);
    else process.stdout.write(text);
  } catch (error) {
    closeOutput(error as NodeJS.ErrnoException);
  }
}

export function print(text: string): void {
  write(`${text}\n`);
}

export function warn(sentence: string): void {
  tell(`laituri: ${sentence}`);
}

/** Outside text on one line, with nothing in it that a terminal would act on. */
export function printable(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

/** `place` is `FILE:LINE`, or the file alone. Editors and CI systems parse this form. */
export function formatDiagnostic(
  place: string,
  { severity, message, code }: AnyDiagnostic,
): string {
  return printable(`${place}: ${severity}: ${message} [${code}]`);
}

/** A line of progress or a question's context. It goes to stderr, like a warning, but has no prefix. */
export function tell(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}
