import { DEPENDENCY_TAGS } from '../../../rpm/spec/names.ts';
import { dependencyWords, isOperator, listDependencies } from '../dependencies.ts';
import { quoted, REMOVAL, replacing } from '../finding.ts';
import type { Check } from '../subject.ts';

interface Fault {
  readonly message: string;
  /** The tag's value, put right. */
  readonly fixed?: string;
}

export const checkDependencySyntax: Check = (subject, report) => {
  for (const tag of subject.allTags()) {
    const fault = DEPENDENCY_TAGS.has(tag.name) && faultIn(tag.value, subject.view.value(tag));
    if (!fault) continue;
    const { message, fixed = tag.value } = fault;
    const edit = fixed === tag.value || fixed === '' ? undefined : replacing(tag.value, fixed);
    report.error('dependency-syntax', tag.line, message, edit);
  }
};

function faultIn(written: string, value: string): Fault | undefined {
  if (value.includes('\u00a0')) {
    const message = 'This has a no-break space, which rpm takes for part of a name.';
    return { message, fixed: written.replaceAll('\u00a0', ' ') };
  }
  const words = dependencyWords(value);
  for (const [at, word] of words.entries()) {
    const before = words[at - 1] ?? '';
    if (word.startsWith('#')) {
      const message = 'rpm allows no comment after a tag. Give it a line of its own.';
      return { message, fixed: written.split('#', 1).join().trimEnd() };
    }
    if (isOperator(word)) {
      if (at > 0 && at < words.length - 1) continue;
      return { message: `${quoted(word)} needs a name before it and a version after it.` };
    }
    if (hasGluedOperator(word)) {
      const message = `rpm does not read ${quoted(word)} as a comparison. The operator goes after the whole name, with a space on both sides.`;
      if (/\([^()]*[<>=]/.test(written)) return { message };
      return { message, fixed: written.replace(/ ?([<>=]+) ?/g, ' $1 ') };
    }
    if (isOperator(before)) continue;
    if (at > 0 && /^\d+(\.\d+)+$/.test(word)) {
      const message = `With no operator before it, rpm takes ${quoted(word)} for the name of a package.`;
      return { message, fixed: written.replace(`${before} ${word}`, `${before} >= ${word}`) };
    }
    if (!/^[\w/(%]/.test(word))
      return { message: `rpm refuses a dependency that starts as ${quoted(word)} does.` };
  }
  return undefined;
}

/** `font(:lang=fi)` has its = by right, and a rich dependency has operators of its own. */
const hasGluedOperator = (word: string): boolean =>
  !/^[(!]|%[({]/.test(word) && /[<>=]/.test(word.replace(/\([^()<>]*\)/g, ''));

/** A soname, or a package that has a library's ABI number in its name. */
function namesLibrary(name: string): boolean {
  if (!name.startsWith('lib')) return false;
  if (name.includes('.so.') || name.endsWith('.so')) return true;
  // These digits are part of the project's name, or name the Qt that a QML plugin is for.
  return (
    /^lib[a-z+_-]+\d+$/.test(name) && !/(qt|python|xml|ssh|mlite|sqlite|bz|x|kf)\d+$/.test(name)
  );
}

export const checkLibraryRequirements: Check = (subject, report) => {
  if (subject.defines('__requires_exclude', '__requires_exclude_from', '__find_requires')) return;
  const ownNames = new Set(subject.packages.map(({ name }) => name));
  for (const owner of subject.packages) {
    // rpm finds nothing for a script that loads a library, nor when it is told not to look.
    if (subject.isNoarch(owner) || subject.hasManual(owner, 'AutoReq')) continue;
    for (const tag of subject.tags(owner, 'Requires')) {
      const listed = listDependencies(subject.view.value(tag));
      for (const { name } of listed) {
        if (tag.qualifier !== '' || !namesLibrary(name) || ownNames.has(name)) continue;
        const message = `RPM finds the libraries that a program links to. Naming ${quoted(name)} by hand blocks installing wherever that name differs, as it can between releases and architectures.`;
        const edit = listed.length === 1 ? REMOVAL : undefined;
        report.warning('library-requirement', tag.line, message, edit);
      }
    }
  }
};
