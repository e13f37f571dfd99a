import { withArchPrefix } from './arch-prefix.ts';
import type { Item } from './draft.ts';
import { isUnconditional } from './source-spec.ts';
import { plainCommand, splitWords, type Statement } from './statements.ts';

const JOBS = String.raw`(%\{\??_smp_mflags\}|%\{\?jobs:-j ?%jobs\})`;
const PARALLEL_MAKE = new RegExp(`^(%make_build|make ${JOBS})$`);
const QTC_MAKE = new RegExp(`^%qtc_make ${JOBS}$`);
const MAKE_INSTALL =
  /^(%make_install|make install DESTDIR=%\{buildroot\}|make DESTDIR=%\{buildroot\} install)$/;

export interface Builder {
  readonly name: string;
  /** The command that directly precedes `build`, and takes QMakeOptions. */
  readonly qmake?: string;
  readonly build: RegExp;
  readonly install: RegExp;
  /** Whether a Configure step may precede `build`. */
  readonly configures?: boolean;
}

/** The commands that each of Spectacle's builders can stand for, as `plainCommand` spells them. */
export const BUILDERS: readonly Builder[] = [
  { name: 'qmake5', qmake: '%qmake5', build: PARALLEL_MAKE, install: /^%qmake5_install$/ },
  { name: 'qmake', qmake: '%qmake', build: PARALLEL_MAKE, install: /^%qmake_install$/ },
  { name: 'qtc5', qmake: '%qtc_qmake5', build: QTC_MAKE, install: /^%qmake5_install$/ },
  { name: 'qtc', qmake: '%qtc_qmake', build: QTC_MAKE, install: /^%qmake_install$/ },
  { name: 'python3', build: /^%py3_build$/, install: /^%py3_install$/ },
  { name: 'make', build: PARALLEL_MAKE, install: MAKE_INSTALL, configures: true },
  { name: 'single-make', build: /^make$/, install: MAKE_INSTALL, configures: true },
];

export function isCommand(statement: Statement | undefined, pattern: RegExp): boolean {
  return (
    !!statement &&
    statement.lines.every(isUnconditional) &&
    pattern.test(plainCommand(statement.text))
  );
}

/** A statement's arguments as list items, if it runs that command alone and they all fit. */
export function optionsOf(statement: Statement | undefined, command: string): Item[] | undefined {
  if (!statement || !isUnconditional(statement.first)) return undefined;
  const words = splitWords(statement.text);
  if (plainCommand(words[0] ?? '') !== command || words.some((word) => /^[#;&|<>]|;$/.test(word)))
    return undefined;
  const parts = statement.lines.flatMap(({ text, line, conditions }) =>
    splitWords(text.replace(/\\$/, '')).map((word) => ({ word, line, conditions })),
  );
  // A quotation that runs over a line's end is one word of the whole, and two of the lines.
  if (parts.length !== words.length || parts.some(({ word }, at) => word !== words[at]))
    return undefined;
  const items: Item[] = [];
  for (const { word, line, conditions } of parts.slice(1)) {
    const text = withArchPrefix(word, conditions);
    if (text === undefined) return undefined;
    items.push({ text, line });
  }
  // The line before a skipped last option would keep its backslash.
  return parts.slice(-1).every(isUnconditional) ? items : undefined;
}

export interface ConfigureStep {
  readonly name: string;
  readonly options: readonly Item[];
}

/** With `hasStatic`, Spectacle leaves out the `--disable-static` that it otherwise always adds. */
export function readConfigure(
  statement: Statement | undefined,
  hasStatic: boolean,
): ConfigureStep | undefined {
  for (const name of ['configure', 'reconfigure', 'cmake']) {
    const all = optionsOf(statement, `%${name}`);
    if (!all) continue;
    const implied = name === 'cmake' ? '.' : '--disable-static';
    const options = all.filter(({ text }) => text !== implied);
    const isAdded = name === 'cmake' || !hasStatic;
    return all.length - options.length === Number(isAdded) ? { name, options } : undefined;
  }
  return undefined;
}
