import { SCRIPT_SECTIONS } from '../../../rpm/spec/names.ts';
import type { Section } from '../../../rpm/spec/model.ts';
import { replacing } from '../finding.ts';
import type { Check } from '../subject.ts';

const BUILD_SECTIONS = new Set(['prep', 'build', 'install', 'check', 'clean']);
/** Macros that act, or that expand to several lines, of which a # hides only the first. */
const ACTS_IN_COMMENT =
  /(?:^|[^%])(%(?:(?:define|global) +\w+ +\S|\{?(?:configure|cmake|qmake5)\b))/;

export const checkRepeatedSections: Check = (subject, report) => {
  const checkAmong = (sections: readonly Section[]): void => {
    const seen = new Set<string>();
    for (const { name, line } of sections.filter((each) => subject.surelyReads(each))) {
      if (seen.has(name))
        report.error('repeated-section', line, `This is a second %${name}, and rpm refuses that.`);
      seen.add(name);
    }
  };
  checkAmong(subject.sections.filter(({ name }) => BUILD_SECTIONS.has(name)));
  for (const { scripts } of subject.packages)
    checkAmong(
      scripts.filter(({ name }) => SCRIPT_SECTIONS.has(name) && !name.includes('trigger')),
    );
};

export const checkComments: Check = (subject, report) => {
  for (const section of subject.sections) {
    if (section.name === 'changelog') continue;
    for (const comment of section.body) {
      if (comment.role !== 'comment' || !subject.mayRead(comment)) continue;
      const macro = ACTS_IN_COMMENT.exec(comment.text)?.[1]?.split(' ', 1)[0];
      if (macro === undefined) continue;
      const isDefinition = macro === '%define' || macro === '%global';
      if (!isDefinition && !BUILD_SECTIONS.has(section.name)) continue;
      const message = `rpm expands macros in comments too, so this ${macro.replace('{', '')} still ${isDefinition ? 'takes effect' : 'runs, all but its first line'}.`;
      const escaped = comment.text.replace(/%%?/g, '%%');
      const edit = replacing(comment.text, escaped, 'Double the percent signs');
      report.warning('macro-in-comment', comment.line, message, edit);
    }
  }
};
