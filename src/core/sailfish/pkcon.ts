import { type Script, sh } from '../text/shell-quote.ts';
import type { Answer } from './answer.ts';

const FAILURE = /^(?:The transaction failed|Fatal error|Command failed)\b.*/m;
const NO_DAEMON =
  /^Failed to contact PackageKit|^The daemon crashed|ServiceUnknown: The name org\.freedesktop\.PackageKit /m;

const STATUS_SENTENCES = new Map([
  [3, 'pkcon did not understand the command.'],
  [4, 'The device’s repositories have no such package.'],
  [5, 'pkcon found nothing to do: it is installed already, or its repository cannot be reached.'],
  [6, 'pkcon could not set up its proxy.'],
]);

/**
 * `-y` also accepts unsigned packages and keys, so the user must have been asked. `install` refuses
 * a package name that is also a file in the current folder, such as a project in the home folder.
 */
export function pkcon(words: readonly string[]): Script {
  return sh`${words[0] === 'install' ? sh`cd / && pkcon` : 'pkcon'} -p -y ${words}`;
}

/** What went wrong, if anything. pkcon exits with 0 after a failed transaction, and with no daemon. */
export function pkconFailure({ status, text }: Answer): string | undefined {
  if (NO_DAEMON.test(text))
    return 'PackageKit, which does pkcon’s work, is not running or has crashed.';
  const own = FAILURE.exec(text)?.[0];
  if (status === 0) return own;
  const reason = own ?? text.trim().split('\n').pop() ?? '';
  return `${STATUS_SENTENCES.get(status) ?? 'pkcon failed.'} ${reason}`.trim();
}
