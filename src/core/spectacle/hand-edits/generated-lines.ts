// Whether Spectacle can have written a line, for some YAML.
import { FIXED_COMMANDS, FILE_COMMANDS } from '../generate/build-steps.ts';
import { ADDED_REQUIREMENTS } from '../generate/needs.ts';
import { scriptLines } from '../generate/scriptlets.ts';
import { type ComparedLine, wordsOf } from './compared-lines.ts';

const ANY_FILE = '\0';
const linesOf = (texts: readonly string[]): string[] => texts.join('\n').split('\n').map(wordsOf);
const AUTOMATIC = linesOf([...scriptLines(ANY_FILE), ...FILE_COMMANDS]).map((words) =>
  words.split(ANY_FILE),
);
const COMMANDS = new Set(linesOf(FIXED_COMMANDS));

export const FOR_ARCH = /^%(?:ifarch |endif$)/;
/** Spectacle pads a short tag, where people mostly type one space. */
const IN_TAGS =
  /^(?:(?:Name|Summary|Version|Release|Epoch|Group|License|URL|Prefix|\w+Arch|Source\d+|Patch\d+|Auto\w+|(?:Build)?Requires|Provides|Conflicts|Obsoletes): {2}|(?:Requires\(\w+\)|BuildConflicts): |%define |%package |%\{!?\?qtc_)/;
const WITH_VALUES: Readonly<Record<string, RegExp>> = {
  '': IN_TAGS,
  '%package': IN_TAGS,
  '%description': /^/,
  '%prep': /^(?:#|%setup |%patch)/,
  '%build': /^(?: {4}\S|unset LD_AS_NEEDED$)/,
  '%install':
    /^(?:mkdir -p %\{buildroot\}|cp -a %\{SOURCE\d+\} |%find_lang |%fdupes {2}|rm -rf %\{buildroot\}$)/,
  '%check': /^%check$/,
  '%files': /^/,
};

/** Whether it is one that a kind of file calls for, such as ldconfig for a library. */
export function isAutomatic({ words }: ComparedLine): boolean {
  const required = /^(?:Build)?Requires(?:\(\w+\))?: (\S+)$/.exec(words)?.[1];
  if (required !== undefined) return ADDED_REQUIREMENTS.includes(required);
  return AUTOMATIC.some(([start = '', end]) =>
    end === undefined
      ? words.replace(/ \\$/, '') === start.replace(/ \\$/, '')
      : words.startsWith(start) &&
        words.endsWith(end) &&
        (start !== '' || words.includes('.schema')),
  );
}

export function canBeGenerated(line: ComparedLine): boolean {
  const { text, words, section } = line;
  const kind = section.split(' ', 1).join();
  if (FOR_ARCH.test(text) || WITH_VALUES[kind]?.test(text)) return true;
  const isAmongTags = WITH_VALUES[kind] === IN_TAGS;
  return (
    !isAmongTags &&
    (COMMANDS.has(words.replace(/ \\$/, '')) || COMMANDS.has(words) || isAutomatic(line))
  );
}
