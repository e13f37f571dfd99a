// %prep, %build, %install and %check.
import { CONFIGURES } from '../known-words.ts';
import { BUILDER_COMMANDS, MAKE_CHECK, QMAKE_COMMANDS } from './builder-commands.ts';
import type { Needs } from './file-kinds.ts';
import type { Package } from './package.ts';
import type { Recipe } from './recipe.ts';
import type { SpecWriter } from './writer.ts';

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
  ...[...BUILDER_COMMANDS.values()].flatMap(({ build = '', install = '' }) => [build, install]),
  ...QMAKE_COMMANDS.values(),
];

export function writeBuildSteps(out: SpecWriter, recipe: Recipe, needs: Needs): void {
  const { main } = recipe;
  const builder = BUILDER_COMMANDS.get(recipe.builder) ?? { build: recipe.builder };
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
