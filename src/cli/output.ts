import { fstatSync, writeFileSync } from 'node:fs';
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
  process.stderr.write(`laituri: ${printable(sentence)}\n`);
}

/** Outside text on one line, with nothing in it that a terminal would act on. */
export function printable(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}
