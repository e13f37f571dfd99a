import { errorMessage } from '../core/text/format.ts';

/** Such as `ENOENT`, if the error is the operating system's. */
export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Node's message, without its code and its system call. */
export function causeOf(error: unknown): string {
  if (codeOf(error) === 'ECONNRESET') return 'the connection was cut';
  // A host with several addresses fails once for each.
  const message = errorMessage(error instanceof AggregateError ? error.errors[0] : error);
  return /^E[A-Z]+: ([^,]+),/.exec(message)?.[1] ?? message;
}
