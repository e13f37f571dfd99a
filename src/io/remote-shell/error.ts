const SENTENCES = {
  'link-ended': 'The connection to the device ended.',
  'no-prompt': 'The terminal is not at a shell prompt.',
  timeout: 'The device stopped answering.',
  unsent: 'A write to the device failed.',
  cancelled: 'Cancelled.',
  'no-root': 'The device did not grant root.',
  garbled: 'Something else is writing to this line, and keeps spoiling the device’s answer.',
  failed: 'The command failed.',
} as const;

export type ShellFault = keyof typeof SENTENCES;

export class ShellError extends Error {
  constructor(
    readonly fault: ShellFault,
    sentence: string = SENTENCES[fault],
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
  return new ShellError('failed', words || `The command failed with status ${status}.`);
}
