// What is doubtful or contradictory in the keys, before any default is filled in.
import type { DiagnosticCollector } from '../../diagnostics/diagnostic.ts';
import { likelyWord } from '../../text/spelling.ts';
import { findKey } from '../keys.ts';
import { BUILDERS, CONFIGURES, GROUPS, PKG_CONFIG_NAMES } from '../known-words.ts';
import { QMAKE_COMMANDS } from './builder-commands.ts';
import { firstWord, type Package, splitArch } from './package.ts';
import { changeFix } from './yaml-source.ts';

const BUILD_KEYS = ['PkgBR', 'PkgConfigBR', 'BuildConflicts'];
const RELATION_KEYS = ['', 'Pre', 'PreUn', 'Post', 'PostUn']
  .map((when) => `Requires${when}`)
  .concat('Provides', 'Conflicts', 'Obsoletes');

/** The fix changes the key's value to `meant`. Without that, an error's fix removes the key. */
type Advise = (code: string, key: string, sentence: string, meant?: string) => void;

export function advise(
  main: Package,
  subs: readonly Package[],
  collector: DiagnosticCollector,
): void {
  const reporter =
    (severity: 'warning' | 'error', pkg: Package): Advise =>
    (code, key, sentence, meant) => {
      const span = pkg.item(key)?.line === pkg.lineOf(key) ? pkg.item(key)?.span : undefined;
      const removal = severity === 'error' ? pkg.entries.get(key)?.removal : undefined;
      const fix = meant ? changeFix(span, meant) : removal;
      collector[severity](code, pkg.lineOf(key), sentence, fix);
    };
  const warnAbout = (pkg: Package): Advise => reporter('warning', pkg);
  for (const pkg of [main, ...subs]) adviseOnTags(pkg, warnAbout(pkg), collector);
  for (const sub of main.has('NoFiles') ? [] : subs)
    for (const key of BUILD_KEYS.filter((each) => sub.has(each)))
      warnAbout(sub)(
        'build-key-in-sub-package',
        key,
        `${key} affects the whole build. Move it to the main package.`,
      );

  const [warn, refuse] = [warnAbout(main), reporter('error', main)];
  if (main.has('Epoch'))
    warn('epoch', 'Epoch', 'Avoid Epoch if you can: every later release will have to keep it.');
  if (!main.has('URL')) warn('no-url', 'Name', 'Add a URL, for the home page or the repository.');
  if (!main.has('Release')) warn('no-release', 'Version', 'There is no Release, so it is 1.');
  if (main.has('LocaleOptions') && !main.has('LocaleName'))
    warn('no-locale-name', 'LocaleOptions', 'There is no LocaleName, so it is %{name}.');
  adviseOnSources(main, refuse);
  adviseOnBuilder(main, warn, refuse);
  adviseOnNoFiles(main, refuse);
  for (const { text, line } of main.list('PkgBR')) {
    const name = firstWord(splitArch(text).value);
    const modules = PKG_CONFIG_NAMES.get(name)?.join(' or ');
    if (modules)
      collector.warning(
        'prefer-pkgconfig',
        line,
        `Put ${modules} in PkgConfigBR in place of ${name}, which may be renamed.`,
      );
  }
}

function adviseOnTags(pkg: Package, warn: Advise, collector: DiagnosticCollector): void {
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
    collector.error('description-is-summary', pkg.lineOf('Description'), sentence);
  }
}

function adviseOnSources(main: Package, refuse: Advise): void {
  const given = ['NoSetup', 'SetupOptions', 'SourcePrefix'].filter((key) =>
    key === 'NoSetup' ? main.isOn(key) : main.has(key),
  );
  const [winner = '', ...losers] = given;
  for (const key of losers)
    refuse('ignored-key', key, `${key} has no effect beside ${winner}. Remove one of them.`);
  if (winner && winner !== 'NoSetup' && !main.has('Sources') && !main.has('ExtraSources'))
    refuse(
      'ignored-key',
      winner,
      `${winner} has no effect without Sources. Add those, or remove it.`,
    );
  if (main.has('ExtraInstall') && main.has('ExtraSources'))
    refuse(
      'ignored-key',
      'ExtraInstall',
      'ExtraInstall has no effect beside ExtraSources. Put its commands in the spec’s block “install post”.',
    );
  const [archive, archives = []] = [main.text('Archive'), findKey('Archive')?.values];
  if (archive !== undefined && !archives.includes(archive))
    refuse(
      'unknown-archive',
      'Archive',
      `Archive is one of ${archives.join(', ')}.`,
      likelyWord(archive, archives),
    );
}

function adviseOnBuilder(main: Package, warn: Advise, refuse: Advise): void {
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
    refuse(
      'unknown-configure',
      'Configure',
      `Configure is one of ${CONFIGURES.join(', ')}. Any other command belongs in the spec’s block “build pre”.`,
      likelyWord(configure, CONFIGURES) ?? 'none',
    );

  const ignore = (key: string): void => {
    if (main.item(key))
      refuse(
        'ignored-key',
        key,
        `${key} has no effect with the builder ${builder}. Remove it, or choose another Builder.`,
      );
  };
  if (!QMAKE_COMMANDS.has(builder)) ignore('QMakeOptions');
  if (QMAKE_COMMANDS.has(builder) || ['python', 'python3', 'perl'].includes(builder)) {
    if (isKnown && configure !== 'none') ignore('Configure');
    ignore('ConfigOptions');
  } else if (main.item('ConfigOptions') && configure === 'none')
    refuse(
      'options-without-command',
      'ConfigOptions',
      'With “Configure: none” there is no command for these options. Remove them, or choose a step.',
    );
  else if (builder === 'cmake' && configure !== undefined && configure !== 'cmake')
    warn(
      'configure-replaces-cmake',
      'Configure',
      'With this Configure, the spec does not run cmake.',
      'cmake',
    );
}

function adviseOnNoFiles(main: Package, refuse: Advise): void {
  if (main.has('NoFiles') && main.has('Files')) {
    const sentence = 'NoFiles cannot stand beside Files, even when it is no. Remove one of them.';
    refuse('files-and-no-files', 'NoFiles', sentence);
  }
  if (!main.isOn('NoFiles')) return;
  for (const key of [...RELATION_KEYS, 'FilesInput'].filter((each) => main.item(each)))
    refuse(
      'ignored-key',
      key,
      `${key} has no effect, because NoFiles leaves out the main package. Move it to a sub-package, or remove it.`,
    );
}
