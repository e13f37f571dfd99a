import { DEPENDENCY_TAGS } from '../../../rpm/spec/names.ts';
import { dependencyWords, isOperator, listDependencies } from '../dependencies.ts';
import { quotedSpec, REMOVAL, replacing } from '../spec-diagnostic.ts';
import type { Check } from '../spec-build.ts';

interface Problem {
  readonly message: string;
  /** The tag's value, put right. */
  readonly fixed?: string;
}

export const checkDependencySyntax: Check = (build, collector) => {
  for (const tag of build.allTags()) {
    const problem = DEPENDENCY_TAGS.has(tag.name) && problemIn(tag.value, build.view.value(tag));
    if (!problem) continue;
    const { message, fixed = tag.value } = problem;
    const edit = fixed === tag.value || fixed === '' ? undefined : replacing(tag.value, fixed);
    collector.error('dependency-syntax', tag.line, message, edit);
  }
};

function problemIn(written: string, value: string): Problem | undefined {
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
      return { message: `${quotedSpec(word)} needs a name before it and a version after it.` };
    }
    if (hasGluedOperator(word)) {
      const message = `rpm does not read ${quotedSpec(word)} as a comparison. The operator goes after the whole name, with a space on both sides.`;
      if (/\([^()]*[<>=]/.test(written)) return { message };
      return { message, fixed: written.replace(/ ?([<>=]+) ?/g, ' $1 ') };
    }
    if (isOperator(before)) continue;
    if (at > 0 && /^\d+(\.\d+)+$/.test(word)) {
      const message = `With no operator before it, rpm takes ${quotedSpec(word)} for the name of a package.`;
      return { message, fixed: written.replace(`${before} ${word}`, `${before} >= ${word}`) };
    }
    if (!/^[\w/(%]/.test(word))
      return { message: `rpm refuses a dependency that starts as ${quotedSpec(word)} does.` };
  }
  return undefined;
}

/** The = in `font(:lang=fi)` is part of the name, and a rich dependency has operators of its own. */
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

export const checkLibraryRequirements: Check = (build, collector) => {
  if (build.defines('__requires_exclude', '__requires_exclude_from', '__find_requires')) return;
  const ownNames = new Set(build.packages.map(({ name }) => name));
  for (const owner of build.packages) {
    // rpm finds nothing for a script that loads a library, nor when it is told not to look.
    if (build.isNoarch(owner) || build.hasManual(owner, 'AutoReq')) continue;
    for (const tag of build.tags(owner, 'Requires')) {
      const listed = listDependencies(build.view.value(tag));
      for (const { name } of listed) {
        if (tag.qualifier !== '' || !namesLibrary(name) || ownNames.has(name)) continue;
        const message = `RPM finds the libraries that a program links to. Naming ${quotedSpec(name)} by hand blocks installing wherever that name differs, as it can between releases and architectures.`;
        const edit = listed.length === 1 ? REMOVAL : undefined;
        collector.warning('library-requirement', tag.line, message, edit);
      }
    }
  }
};
