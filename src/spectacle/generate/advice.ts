// What is doubtful or contradictory in the keys, before any default is filled in.
import type { Findings } from '../../text/diagnostic.ts';
import { BUILDERS, CONFIGURES, GROUPS, PKG_CONFIG_NAMES } from '../known-words.ts';
import { QMAKE_COMMANDS } from './build-steps.ts';
import { firstWord, type Package, splitArch } from './package.ts';
import { likelyWord } from './spelling.ts';
import { rewrite, yamlScalar } from './yaml-source.ts';

const BUILD_KEYS = ['PkgBR', 'PkgConfigBR', 'BuildConflicts'];
const RELATION_KEYS = ['', 'Pre', 'PreUn', 'Post', 'PostUn']
  .map((when) => `Requires${when}`)
  .concat('Provides', 'Conflicts', 'Obsoletes');

type Warn = (code: string, key: string, sentence: string, meant?: string) => void;

export function advise(main: Package, subs: readonly Package[], findings: Findings): void {
  const warnAbout =
    (pkg: Package): Warn =>
    (code, key, sentence, meant) => {
      const span = pkg.item(key)?.line === pkg.lineOf(key) ? pkg.item(key)?.span : undefined;
      const fix = meant ? rewrite(span, `Change to ${meant}`, yamlScalar(meant)) : undefined;
      findings.warning(code, pkg.lineOf(key), sentence, fix);
    };
  for (const pkg of [main, ...subs]) adviseOnTags(pkg, warnAbout(pkg), findings);
  for (const sub of main.has('NoFiles') ? [] : subs)
    for (const key of BUILD_KEYS.filter((each) => sub.has(each)))
      warnAbout(sub)(
        'build-key-in-sub-package',
        key,
        `${key} affects the whole build. Move it to the main package.`,
      );

  const warn = warnAbout(main);
  if (main.has('Epoch'))
    warn('epoch', 'Epoch', 'Avoid Epoch if you can: every later release will have to keep it.');
  if (!main.has('URL')) warn('no-url', 'Name', 'Add a URL, for the home page or the repository.');
  if (!main.has('Release')) warn('no-release', 'Version', 'There is no Release, so it is 1.');
  if (main.has('LocaleOptions') && !main.has('LocaleName'))
    warn('no-locale-name', 'LocaleOptions', 'There is no LocaleName, so it is %{name}.');
  adviseOnSetup(main, warn);
  adviseOnBuilder(main, warn);
  adviseOnNoFiles(main, warn, findings);
  adviseOnLocale(main, subs, warn);
  for (const { text, line } of main.list('PkgBR')) {
    const name = firstWord(splitArch(text).value);
    const modules = PKG_CONFIG_NAMES.get(name)?.join(' or ');
    if (modules)
      findings.warning(
        'prefer-pkgconfig',
        line,
        `Put ${modules} in PkgConfigBR in place of ${name}, which may be renamed.`,
      );
  }
}

function adviseOnTags(pkg: Package, warn: Warn, findings: Findings): void {
  const group = pkg.text('Group');
  if (group !== undefined && !GROUPS.some((known) => known.includes(group)))
    warn(
      'unknown-group',
      'Group',
      `“${group}” is not one of the usual groups, such as Qt/Qt or System/Libraries.`,
      likelyWord(group, GROUPS),
    );
  if (/GPL\s*v3/i.test(pkg.text('License') ?? ''))
    warn('gpl3', 'License', 'Some device makers keep GPLv3 software out of their system images.');
  const description = pkg.text('Description') ?? '%{summary}.';
  if (description === '%{summary}' || description === pkg.text('Summary')) {
    const sentence = 'Description only repeats Summary. Say more, or remove the key.';
    findings.error('description-is-summary', pkg.lineOf('Description'), sentence);
  }
}

function adviseOnSetup(main: Package, warn: Warn): void {
  const given = ['NoSetup', 'SetupOptions', 'SourcePrefix'].filter((key) =>
    key === 'NoSetup' ? main.isOn(key) : main.has(key),
  );
  const [winner = '', ...losers] = given;
  for (const key of losers) warn('ignored-key', key, `${key} has no effect beside ${winner}.`);
  if (winner && winner !== 'NoSetup' && !main.has('Sources') && !main.has('ExtraSources'))
    warn('ignored-key', winner, `${winner} has no effect without Sources.`);
}

function adviseOnBuilder(main: Package, warn: Warn): void {
  const builder = main.text('Builder') ?? 'make';
  const configure = main.text('Configure');
  if (builder === 'no-make' || builder === 'no-builder')
    warn('unknown-builder', 'Builder', `“${builder}” is now called none.`, 'none');
  else if (!BUILDERS.includes(builder))
    warn(
      'unknown-builder',
      'Builder',
      `“${builder}” is run as a command, and nothing is installed. The builders are ${BUILDERS.join(', ')}.`,
      likelyWord(builder, BUILDERS),
    );
  const isKnown = configure === undefined || CONFIGURES.includes(configure);
  if (!isKnown)
    warn(
      'unknown-configure',
      'Configure',
      `“${configure}” is taken as none. The choices are ${CONFIGURES.join(', ')}.`,
      likelyWord(configure, CONFIGURES),
    );

  const ignore = (key: string): void => {
    if (main.has(key))
      warn('ignored-key', key, `${key} has no effect with the builder ${builder}.`);
  };
  if (!QMAKE_COMMANDS.has(builder)) ignore('QMakeOptions');
  if (QMAKE_COMMANDS.has(builder) || ['python', 'python3', 'perl'].includes(builder)) {
    if (configure !== 'none') ignore('Configure');
    ignore('ConfigOptions');
  } else if (main.has('ConfigOptions') && (configure === 'none' || !isKnown))
    warn(
      'options-without-command',
      'ConfigOptions',
      'With no Configure step, these options are written with no command before them.',
    );
  else if (builder === 'cmake' && configure !== undefined && configure !== 'cmake')
    warn(
      'configure-replaces-cmake',
      'Configure',
      'With this Configure, the spec does not run cmake.',
      'cmake',
    );
}

function adviseOnNoFiles(main: Package, warn: Warn, findings: Findings): void {
  if (main.has('NoFiles') && main.has('Files')) {
    const sentence = 'NoFiles cannot stand beside Files, even when it is no. Remove one of them.';
    findings.error('files-and-no-files', main.lineOf('NoFiles'), sentence);
  }
  if (!main.isOn('NoFiles')) return;
  for (const key of RELATION_KEYS.filter((each) => main.item(each)))
    warn('ignored-key', key, `${key} has no effect, because NoFiles leaves out the main package.`);
}

function adviseOnLocale(main: Package, subs: readonly Package[], warn: Warn): void {
  const key = 'LocaleFilesPkgName';
  const owner = main.text(key);
  if (owner === undefined || owner === main.name) return;
  if (subs.some(({ header }) => header === ` ${owner}`)) return;
  if (main.list('AutoSubPackages').some(({ text }) => text === owner)) return;
  if (subs.some(({ name }) => name === owner))
    warn(
      'locale-package',
      key,
      `No package gets the translations: one with AsWholeName must be named as “-n ${owner}”.`,
      `-n ${owner}`,
    );
  else
    warn(
      'locale-package',
      key,
      `No package gets the translations: there is no sub-package ${owner}.`,
    );
}
