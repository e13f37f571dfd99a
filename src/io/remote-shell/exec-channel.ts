import { msg } from '@lit/localize';
import { type Bytes, type Exec, type ExecOptions, LinkError } from '../transports/link.ts';
import { decodeExactly, encodeExactly } from '../../core/text/exact-text.ts';
import { type Script, sh } from '../../core/text/shell-quote.ts';
import { commandFailure, ShellError, stopIfCancelled } from './error.ts';

/** This identity differs for another user, machine, root folder or mount namespace. */
export const WHEREABOUTS = sh`cat /proc/sys/kernel/random/boot_id && id -u && readlink /proc/self/ns/mnt && stat -c %d:%i /`;

/** Commands beside the terminal's line, which carry a file's bytes as they are. */
export class ExecChannel {
  constructor(
    private readonly exec: Exec,
    private readonly signal: AbortSignal,
  ) {}

  /** Resolves with its standard output, and rejects with the command's own words unless it succeeds. */
  async run(script: Script, options: Omit<ExecOptions, 'signal'> = {}): Promise<Bytes> {
    const { signal } = this;
    // The user's own shell reads this line, and may be of any kind.
    const line = encodeExactly(sh`sh -c ${script.text}`.text);
    const { status, output, errors } = await this.exec(line, { ...options, signal }).catch(
      (error: unknown) => {
        throw error instanceof LinkError ? new ShellError('link-ended') : error;
      },
    );
    stopIfCancelled(signal);
    if (status === undefined)
      throw new ShellError('failed', msg('The SSH server ended the command.'));
    if (status !== 0) throw commandFailure(status, decodeExactly(errors));
    return output;
  }
}
