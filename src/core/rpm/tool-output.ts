// What is asked of a device's rpm, and how its answers are read.
import { sh } from '../text/shell-quote.ts';
import type { Solvable } from './package.ts';
import { parseEvr } from './version.ts';

export interface InstalledPackage extends Solvable {
  readonly vendor: string;
}

const FIELDS = String.raw`%{NAME}\t%|EPOCH?{%{EPOCH}:}|%{VERSION}-%{RELEASE}\t%{ARCH}\t%|VENDOR?{%{VENDOR}}|`;
const RELATIONS = ['PROVIDE', 'REQUIRE', 'CONFLICT', 'OBSOLETE']
  .map((relation) => String.raw`\t[%{${relation}NEVRS}\f]`)
  .join('');

export const LIST_INSTALLED = sh`rpm -qa --qf ${`${FIELDS}\\n`}`;
/** Its output is some twenty times as long as that of `LIST_INSTALLED`. */
export const LIST_INSTALLED_WITH_RELATIONS = sh`rpm -qa --qf ${`${FIELDS}${RELATIONS}\\n`}`;

export function parseInstalled(text: string): InstalledPackage[] {
  return text.split('\n').flatMap((line) => {
    const [name = '', evr, arch = '', vendor = '', ...relations] = line.split('\t');
    // rpm lists each signing key as if it were a package.
    if (!name || !evr || name === 'gpg-pubkey') return [];
    const [provides = [], requires = [], conflicts = [], obsoletes = []] = relations.map((list) =>
      list.split('\f').slice(0, -1),
    );
    return {
      name,
      ...parseEvr(evr),
      arch,
      vendor,
      provides,
      requires,
      conflicts,
      obsoletes,
      files: [],
    };
  });
}

export type Signing = 'trusted' | 'unknown-key' | 'unsigned' | 'bad';

/** Reads the output of `rpm -Kv FILE`, which exits with 0 for an unsigned package. */
export function parseSigning(text: string): Signing {
  const lines = text.split('\n').filter((line) => /^\s/.test(line));
  const signatures = lines.filter((line) => /signature/i.test(line));
  if (lines.some((line) => /: BAD\b/.test(line)) || !lines.some((line) => line.endsWith(': OK')))
    return 'bad';
  if (signatures.some((line) => /: (NOKEY|NOTTRUSTED)\b/.test(line))) return 'unknown-key';
  return signatures.some((line) => line.endsWith(': OK')) ? 'trusted' : 'unsigned';
}

/** The progress, from 0 to 1, in a line of `rpm --percent` or `pkcon -p`. Other lines give nothing. */
export function parseProgress(line: string): number | undefined {
  const percent = /^(?:%% |Percentage:\s*)(\d+(?:\.\d+)?)$/.exec(line)?.[1];
  return percent === undefined ? undefined : Math.min(1, Number(percent) / 100);
}
