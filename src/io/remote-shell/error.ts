import { msg, str } from '@lit/localize';

type ShellFault =
  | 'link-ended'
  | 'no-prompt'
  | 'timeout'
  | 'unsent'
  | 'cancelled'
  | 'no-root'
  | 'garbled'
  | 'failed';

const sentences = (): Record<ShellFault, string> => ({
  'link-ended': msg('The connection to the device ended.'),
  'no-prompt': msg('The terminal is not at a shell prompt.'),
  timeout: msg('The device stopped answering.'),
  unsent: msg('A write to the device failed.'),
  cancelled: msg('Cancelled.'),
  'no-root': msg('The device did not grant root.'),
  garbled: msg('Something else is writing to this line, and keeps spoiling the device’s answer.'),
  failed: msg('The command failed.'),
});

export class ShellError extends Error {
  constructor(
    readonly fault: ShellFault,
    sentence = sentences()[fault],
  ) {
    super(sentence);
  }
}

export function isFault(error: unknown, ...faults: readonly ShellFault[]): boolean {
  return error instanceof ShellError && faults.includes(error.fault);
}

export function stopIfCancelled(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new ShellError('cancelled');
}

export function commandFailure(status: number, output: string): ShellError {
  const words = output.trim().split('\n').slice(-6).join('\n');
  return new ShellError('failed', words || msg(str`The command failed with status ${status}.`));
}
