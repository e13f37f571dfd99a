import { SCRIPT_SECTIONS } from '../../../rpm/spec/names.ts';
import type { Section } from '../../../rpm/spec/model.ts';
import { replacing } from '../spec-diagnostic.ts';
import type { Check } from '../spec-build.ts';

const BUILD_SECTIONS = new Set(['prep', 'build', 'install', 'check', 'clean']);
/** Macros that act, or that expand to several lines, of which a # hides only the first. */
const ACTS_IN_COMMENT =
  /(?:^|[^%])(%(?:(?:define|global) +\w+ +\S|\{?(?:configure|cmake|qmake5)\b))/;

export const checkRepeatedSections: Check = (build, collector) => {
  const checkAmong = (sections: readonly Section[]): void => {
    const seen = new Set<string>();
    for (const { name, line } of sections.filter((each) => build.surelyReads(each))) {
      if (seen.has(name))
        collector.error(
          'repeated-section',
          line,
          `This is a second %${name}, and rpm refuses that.`,
        );
      seen.add(name);
    }
  };
  checkAmong(build.sections.filter(({ name }) => BUILD_SECTIONS.has(name)));
  for (const { scripts } of build.packages)
    checkAmong(
      scripts.filter(({ name }) => SCRIPT_SECTIONS.has(name) && !name.includes('trigger')),
    );
};

export const checkComments: Check = (build, collector) => {
  for (const section of build.sections) {
    if (section.name === 'changelog') continue;
    for (const comment of section.body) {
      if (comment.role !== 'comment' || !build.mayRead(comment)) continue;
      const macro = ACTS_IN_COMMENT.exec(comment.text)?.[1]?.split(' ', 1)[0];
      if (macro === undefined) continue;
      const isDefinition = macro === '%define' || macro === '%global';
      if (!isDefinition && !BUILD_SECTIONS.has(section.name)) continue;
      const message = `rpm expands macros in comments too, so this ${macro.replace('{', '')} still ${isDefinition ? 'takes effect' : 'runs, all but its first line'}.`;
      const escaped = comment.text.replace(/%%?/g, '%%');
      const edit = replacing(comment.text, escaped, 'Double the percent signs');
      collector.warning('macro-in-comment', comment.line, message, edit);
    }
  }
};
