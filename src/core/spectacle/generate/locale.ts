// Which translations are collected, and which package gets them.
import type { DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import { likelyWord } from '../../text/spelling.ts';
import type { Package } from './package.ts';
import { changeFix } from './yaml-source.ts';

const OWNER = 'LocaleFilesPkgName';

export function setLocale(main: Package): void {
  if (main.has('LocaleOptions'))
    main.setDefault('LocaleName', '%{name}', main.lineOf('LocaleOptions'));
  const intltool = main.list('PkgBR').find(({ text }) => text === 'intltool');
  if (intltool && !main.isOn('NoAutoLocale'))
    main.setDefault('LocaleName', main.name, intltool.line);
}

export function localeOwner(main: Package, subs: readonly Package[]): Package | undefined {
  const name = main.text(OWNER) ?? main.name;
  if (name === main.name) return main;
  return subs.find(({ header }) => header === ` ${name}`) ?? subs.find((sub) => sub.name === name);
}

export function checkLocaleOwner(
  main: Package,
  subs: readonly Package[],
  collector: DiagnosticCollector,
): void {
  const { text: name = '', span } = main.item(OWNER) ?? {};
  const [owner, line] = [localeOwner(main, subs), main.lineOf(OWNER)];
  if (!owner) {
    const names = subs.map((sub) => sub.name);
    const fix = changeFix(span, likelyWord(name, names)) ?? main.entries.get(OWNER)?.removal;
    const sentence = `There is no sub-package ${name} to get the translations.`;
    collector.error('locale-package', line, sentence, fix);
  } else if (!owner.isMain && owner.header !== ` ${name}`) {
    const sentence = `The original specify finds a package with AsWholeName only as “-n ${name}”.`;
    collector.warning('locale-package', line, sentence, changeFix(span, `-n ${name}`));
  } else if (owner.isMain && main.isOn('NoFiles') && main.has('LocaleName')) {
    const sentence = `With NoFiles, no package gets the translations. Name one in ${OWNER}.`;
    collector.error('locale-package', main.lineOf('LocaleName'), sentence);
  }
}
