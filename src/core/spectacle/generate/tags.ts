// The tags and the description of each package.
import { firstWord, type Package } from './package.ts';
import { dependencyOnMain, type Recipe } from './recipe.ts';
import type { SpecWriter } from './writer.ts';

const VALUE_COLUMN = 12;
const PERL_REQUIREMENT = 'perl(:MODULE_COMPAT_%(eval "`%{__perl} -V:version`"; echo $version))';
const SWITCHES = {
  NoAutoReq: 'AutoReq:    0',
  NoAutoProv: 'AutoProv:   0',
  NoAutoReqProv: 'AutoReqProv:    0',
};

export function writeMainTags(out: SpecWriter, { main, builder }: Recipe): void {
  const byBuilder = { line: main.lineOf('Builder') };
  writeTags(out, main, 'Summary Version Release Epoch Group License');
  out.items('ExclusiveArch:  ', main.list('ExclusiveArch'));
  writeTags(out, main, 'BuildArch Prefix URL');
  main.list('Sources').forEach((source, at) => out.items(`Source${at}:    `, [source]));
  if (!out.isPlain) out.write(`Source100:  ${main.name}.yaml`);
  if (main.has('RpmLintIgnore'))
    out.write(`Source101:  ${main.name}-rpmlintrc`, { line: main.lineOf('RpmLintIgnore') });
  main
    .list('Patches')
    .forEach((patch, at) => out.forArch(patch, (file) => `Patch${at}:     ${file}`));
  writeSwitches(out, main, ['NoAutoReq', 'NoAutoReqProv']);
  if (builder === 'perl') out.write(`Requires:   ${PERL_REQUIREMENT}`, byBuilder);
  writeRequires(out, main);
  writePkgConfig(out, main);
  for (const item of main.list('PkgBR')) out.forArch(item, (name) => `BuildRequires:  ${name}`);
  out.items('BuildConflicts: ', main.list('BuildConflicts'));
  if (main.has('RunFdupes'))
    out.write('BuildRequires:  fdupes', { line: main.lineOf('RunFdupes') });
  if (builder === 'cmake') out.write('BuildRequires:  cmake', byBuilder);
  writeSwitches(out, main, ['NoAutoProv']);
  writeTags(out, main, 'Provides');
  writeTags(out, main, 'Conflicts Obsoletes', VALUE_COLUMN + 1);
  writeDescription(out, main);
}

export function writeSubPackageTags(out: SpecWriter, sub: Package, main: Package): void {
  out.write(`%package${sub.header}`, sub);
  writeTags(out, sub, 'Summary License Group Version Release Epoch URL BuildArch Prefix');
  writeSwitches(out, sub, ['NoAutoReq', 'NoAutoProv', 'NoAutoReqProv']);
  if (sub.isOn('AutoDepend', true) && !main.isOn('NoFiles'))
    out.write(`Requires:   ${dependencyOnMain(main)}`, sub);
  writeRequires(out, sub);
  writeTags(out, sub, 'Provides Conflicts Obsoletes');
  for (const item of sub.list('PkgBR')) out.forArch(item, (name) => `BuildRequires:   ${name}`);
  writePkgConfig(out, sub);
  out.items('BuildConflicts: ', sub.list('BuildConflicts'));
  writeDescription(out, sub);
}

/** Keys that have their tag's name. */
export function writeTags(
  out: SpecWriter,
  pkg: Package,
  keys: string,
  column = VALUE_COLUMN,
): void {
  for (const key of keys.split(' ')) out.items(`${key}:`.padEnd(column), pkg.list(key));
}

function writeSwitches(out: SpecWriter, pkg: Package, keys: (keyof typeof SWITCHES)[]): void {
  for (const key of keys) if (pkg.isOn(key)) out.write(SWITCHES[key], { line: pkg.lineOf(key) });
}

function writeRequires(out: SpecWriter, pkg: Package): void {
  for (const item of pkg.list('Requires')) out.forArch(item, (name) => `Requires:   ${name}`);
  for (const when of ['Pre', 'PreUn', 'Post', 'PostUn'])
    out.items(`Requires(${when.toLowerCase()}): `, pkg.list(`Requires${when}`));
}

function writePkgConfig(out: SpecWriter, pkg: Package): void {
  for (const item of pkg.list('PkgConfigBR')) {
    const whole = item.text.trim();
    const text = /\s/.test(whole) ? firstWord(whole) : item.text;
    const version = text === item.text ? '' : item.text.trimStart().slice(text.length);
    out.forArch({ ...item, text }, (name) => `BuildRequires:  pkgconfig(${name})${version}`);
  }
}

function writeDescription(out: SpecWriter, pkg: Package): void {
  out.gap();
  out.write(`%description${pkg.header}`, { line: pkg.lineOf('Description') });
  out.items('', pkg.list('Description'));
  out.gap();
}
