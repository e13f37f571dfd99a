// %prep, %build, %install and %check.
import { CONFIGURES } from '../known-words.ts';
import type { Needs } from './needs.ts';
import type { Package } from './package.ts';
import type { Recipe } from './recipe.ts';
import type { SpecWriter } from './writer.ts';

const JOBS = '%{?_smp_mflags}';
const MAKE = `make ${JOBS}`;

export const QMAKE_COMMANDS: ReadonlyMap<string, string> = new Map([
  ['qmake', '%qmake'],
  ['qmake5', '%qmake5'],
  ['qtc', '%qtc_qmake'],
  ['qtc5', '%qtc_qmake5'],
]);

interface Builder {
  /** Whether the builder runs without a Configure step. */
  readonly isWhole?: true;
  readonly build?: string;
  readonly install?: string;
  readonly check?: string;
}

const perlEither = (withMakefile: string, withBuild: string): string =>
  `if test -f Makefile.PL; then\n${withMakefile}\nelse\n${withBuild}\nfi`;
const [MAKE_CHECK, PERL_CHECK] = ['make check', perlEither('make test', './Build test')];
/** What fills a `check` block that the old spec does not have. */
export const DEFAULT_CHECKS = [MAKE_CHECK, PERL_CHECK];
const PERL: Builder = {
  isWhole: true,
  build: perlEither(
    `%{__perl} Makefile.PL INSTALLDIRS=vendor\n${MAKE}`,
    '%{__perl} Build.PL  --installdirs vendor\n./Build',
  ),
  install: [
    perlEither(
      'make pure_install PERL_INSTALL_ROOT=%{buildroot}',
      './Build install --installdirs vendor',
    ),
    "find %{buildroot} -type f -name .packlist -exec rm -f {} ';'",
    "find %{buildroot} -depth -type d -exec rmdir {} 2>/dev/null ';'",
    "find %{buildroot} -type f -name '*.bs' -empty -exec rm -f {} ';'",
    '%{_fixperms} %{buildroot}/*',
  ].join('\n'),
  check: PERL_CHECK,
};
const PYTHON: Builder = { isWhole: true, build: '%{py3_build}', install: '%{py3_install}' };
const BUILDERS = new Map<string, Builder>([
  ['make', { build: MAKE, install: '%make_install' }],
  ['cmake', { build: MAKE, install: '%make_install' }],
  ['single-make', { build: 'make', install: '%make_install' }],
  ['qmake', { build: MAKE, install: '%qmake_install' }],
  ['qmake5', { build: MAKE, install: '%qmake5_install' }],
  ['qtc', { build: `%qtc_make ${JOBS}`, install: '%qmake_install' }],
  ['qtc5', { build: `%qtc_make ${JOBS}`, install: '%qmake5_install' }],
  ['python', PYTHON],
  ['python3', PYTHON],
  ['perl', PERL],
  ['none', {}],
  ['no-make', {}],
  ['no-builder', {}],
]);

const INSTALL_DESKTOP_FILES = [
  'desktop-file-install --delete-original       \\',
  '  --dir %{buildroot}%{_datadir}/applications             \\',
  '   %{buildroot}%{_datadir}/applications/*.desktop',
].join('\n');

const configureCommands = CONFIGURES.flatMap((step) =>
  [true, false].map((keepsStatic) => configureCommand(step, keepsStatic)),
);
/** The lines outside scriptlets that depend on the kinds of file in a package. */
export const FILE_COMMANDS = [INSTALL_DESKTOP_FILES, '%define keepstatic 1', ...configureCommands];
/** The commands of every builder, without their options. */
export const FIXED_COMMANDS = [
  ...[...BUILDERS.values()].flatMap(({ build = '', install = '' }) => [build, install]),
  ...QMAKE_COMMANDS.values(),
];

export function writeBuildSteps(out: SpecWriter, recipe: Recipe, needs: Needs): void {
  const { main } = recipe;
  const builder = BUILDERS.get(recipe.builder) ?? { build: recipe.builder };
  const byBuilder = { line: main.item('Builder')?.line ?? 0 };
  writePrep(out, main);

  out.write('%build');
  if (!main.isOn('UseAsNeeded', true))
    out.write('unset LD_AS_NEEDED', { line: main.lineOf('UseAsNeeded') });
  out.block('build pre');
  out.gap();
  if (!builder.isWhole) writeConfigure(out, recipe, needs);
  if (builder.build !== undefined) out.write(builder.build, byBuilder);
  out.gap();
  out.block('build post');
  out.gap();

  out.write('%install');
  if (!out.isModern) out.write('rm -rf %{buildroot}');
  out.block('install pre');
  if (builder.install) out.write(builder.install, byBuilder);
  out.items('', recipe.extraInstall);
  out.gap();
  out.block('install post');
  out.gap();
  writeAfterInstall(out, main, needs);

  if (main.isOn('Check')) {
    out.write('%check', { line: main.lineOf('Check') });
    out.block('check', builder.check ?? MAKE_CHECK);
    out.gap();
  }
}

function writePrep(out: SpecWriter, main: Package): void {
  out.write('%prep');
  if (main.has('Sources')) {
    if (main.isOn('NoSetup')) out.write('# No setup', { line: main.lineOf('NoSetup') });
    else if (main.has('SetupOptions')) out.items('%setup ', main.list('SetupOptions'));
    else out.items('%setup -q -n ', main.list('SourcePrefix'));
    out.gap();
  }
  main.list('Patches').forEach((patch, at) => {
    if (patch.comment !== undefined) out.write(patch.comment);
    const command = `%patch${out.isModern ? ' -P ' : ''}${at} ${patch.options ?? '-p1'}`;
    out.forArch(patch, (file) => `# ${file}\n${command}`);
  });
  out.block('setup');
  out.gap();
}

function writeConfigure(out: SpecWriter, { main, builder }: Recipe, needs: Needs): void {
  const qmake = QMAKE_COMMANDS.get(builder);
  const step = main.text('Configure') ?? (builder === 'cmake' ? 'cmake' : 'configure');
  const command = qmake ? `${qmake} ` : configureCommand(step, needs.has('staticLibrary'));
  const cause = (qmake ? undefined : main.item('Configure')) ?? main.item('Builder');
  const key = qmake ? 'QMakeOptions' : 'ConfigOptions';
  const options = main.list(key);
  if (main.has(key)) out.write(`${command} \\`, cause);
  else if (command) out.write(command, cause);
  else out.gap();
  options.forEach((option, at) =>
    out.forArch(option, (value) => `    ${value}${at < options.length - 1 ? ' \\' : ''}`),
  );
  if (qmake || main.has(key)) out.gap();
}

function configureCommand(step: string, keepsStatic: boolean): string {
  const flag = keepsStatic ? '' : '--disable-static';
  if (step === 'autogen') return `%autogen ${flag}\n%configure ${flag}`;
  if (step === 'configure' || step === 'reconfigure') return `%${step} ${flag}`;
  return step === 'cmake' ? '%cmake . ' : '';
}

function writeAfterInstall(out: SpecWriter, main: Package, needs: Needs): void {
  const desktopFile = needs.get('desktop')?.[0];
  if (desktopFile) {
    out.write(INSTALL_DESKTOP_FILES, desktopFile);
    out.gap();
  }
  const locale = main.item('LocaleName');
  if (locale) {
    const options = main.list('LocaleOptions').map(({ text }) => text);
    out.write(['%find_lang', locale.text, ...options].join(' '), locale);
    out.gap();
  }
  if (main.has('RunFdupes')) {
    out.items('%fdupes  %{buildroot}/', main.list('RunFdupes'));
    out.gap();
  }
}
