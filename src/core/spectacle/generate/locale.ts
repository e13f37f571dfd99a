// Which translations are collected, and which package gets them.
import type { Findings } from '../../diagnostics/diagnostic.ts';
import type { Package } from './package.ts';
import { likelyWord } from '../../text/spelling.ts';
import { type Fix, rewrite, yamlScalar } from './yaml-source.ts';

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
  findings: Findings,
): void {
  const { text: name = '', span } = main.item(OWNER) ?? {};
  const [owner, line] = [localeOwner(main, subs), main.lineOf(OWNER)];
  const changeTo = (meant: string | undefined): Fix =>
    meant === undefined ? undefined : rewrite(span, `Change to ${meant}`, yamlScalar(meant));
  if (!owner) {
    const names = subs.map((sub) => sub.name);
    const fix = changeTo(likelyWord(name, names)) ?? main.entries.get(OWNER)?.removal;
    const sentence = `There is no sub-package ${name} to get the translations.`;
    findings.error('locale-package', line, sentence, fix);
  } else if (!owner.isMain && owner.header !== ` ${name}`) {
    const sentence = `The original specify finds a package with AsWholeName only as “-n ${name}”.`;
    findings.warning('locale-package', line, sentence, changeTo(`-n ${name}`));
  } else if (owner.isMain && main.isOn('NoFiles') && main.has('LocaleName')) {
    const sentence = `With NoFiles, no package gets the translations. Name one in ${OWNER}.`;
    findings.error('locale-package', main.lineOf('LocaleName'), sentence);
  }
}
