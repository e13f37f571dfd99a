import { BUILDERS, CONFIGURES, GROUPS } from './known-words.ts';

export interface Key {
  readonly name: string;
  readonly type: 'text' | 'list' | 'flag' | 'packages';
  /** In the main package, and in a sub-package if `isMandatoryInSubPackage`. */
  readonly isMandatory: boolean;
  readonly isMandatoryInSubPackage: boolean;
  readonly inMainPackage: boolean;
  readonly inSubPackage: boolean;
  /** An item may start with a prefix such as `arm:`. */
  readonly takesArch: boolean;
  readonly help: string;
  /** The known words. Others may be valid too. */
  readonly values?: readonly string[];
}

const SUB = { inSubPackage: true };
const SUB_ONLY = { inSubPackage: true, inMainPackage: false };
const ARCH = { takesArch: true };
const NEEDED = { ...SUB, isMandatory: true };
const ALWAYS_NEEDED = { ...NEEDED, isMandatoryInSubPackage: true };

const ofType =
  (type: Key['type']) =>
  (name: string, help: string, traits: Partial<Key> = {}): Key => ({
    name,
    type,
    help,
    isMandatory: false,
    isMandatoryInSubPackage: false,
    inMainPackage: true,
    inSubPackage: false,
    takesArch: false,
    ...traits,
  });
const text = ofType('text');
const list = ofType('list');
const flag = ofType('flag');

/** Every key of a Spectacle file, in the order in which people write them. */
// prettier-ignore
export const KEYS: readonly Key[] = [
  text('Name', 'The name of the package. A sub-package’s is added to the main one after a hyphen.', ALWAYS_NEEDED),
  flag('AsWholeName', 'Use this sub-package’s Name alone, without the main name before it.', SUB_ONLY),
  text('Summary', 'One line that says what the package is.', ALWAYS_NEEDED),
  text('Version', 'The version of the software, with no hyphen. It stays as typed, so 1.10 is not 1.1.', NEEDED),
  text('Release', 'Counts the packagings of one version. The default is 1.', SUB),
  text('Epoch', 'Outranks Version when packages are compared. Once set, it can never be removed.', SUB),
  text('Group', 'The RPM group. Apps use Qt/Qt.', { ...ALWAYS_NEEDED, values: GROUPS }),
  text('License', 'The licence, best as an SPDX name such as MIT or GPL-3.0-or-later.', NEEDED),
  text('URL', 'The project’s home page or repository.', SUB),
  text('Description', 'The long description, copied as it is. Chum’s metadata goes at its end.', SUB),
  text('BuildArch', 'Set to noarch if the package holds no compiled code.', { ...SUB, values: ['noarch'] }),
  text('ExclusiveArch', 'Build only for these architectures, separated by spaces.', { values: ['aarch64', 'armv7hl', 'i486'] }),
  text('Prefix', 'Makes the package relocatable from this folder.', SUB),
  text('SCM', 'A git repository. The command takes its newest tag as Version, and packs that tag.'),
  text('Archive', 'How the tag from SCM is compressed. The default is bzip2.', { values: ['bzip2', 'gzip', 'xz'] }),
  list('Sources', 'Source files or addresses. The first is unpacked for the build.'),
  list('ExtraSources', 'Files to install as they are, each as file;folder. List them in Files too.'),
  text('SourcePrefix', 'The folder that the first source unpacks into. The default is %{name}-%{version}.'),
  text('SetupOptions', 'The whole of the options for %setup. Overrides SourcePrefix.'),
  flag('NoSetup', 'Do not unpack the first source.'),
  list('Patches', 'Patch files, applied in order with -p1.', ARCH),
  list('Macros', 'Macros to define at the top of the spec, each as name;value.'),
  list('Macros2', 'Macros to define after the tags, where %{version} is known, each as name;value.'),
  list('Requires', 'Packages that must be installed with this one. RPM finds linked libraries itself.', { ...SUB, ...ARCH }),
  list('RequiresPre', 'What the script before installation needs.', SUB),
  list('RequiresPreUn', 'What the script before removal needs.', SUB),
  list('RequiresPost', 'What the script after installation needs.', SUB),
  list('RequiresPostUn', 'What the script after removal needs.', SUB),
  list('PkgBR', 'Packages that the build needs.', { ...SUB, ...ARCH }),
  list('PkgConfigBR', 'Libraries that the build needs, by pkg-config name, such as Qt5Core.', { ...SUB, ...ARCH }),
  list('BuildConflicts', 'Packages that must be absent during the build.', SUB),
  list('Provides', 'Other names that this package answers to.', SUB),
  list('Conflicts', 'Packages that cannot be installed beside this one.', SUB),
  list('Obsoletes', 'Packages that this one replaces.', SUB),
  flag('NoAutoReq', 'Stop RPM from finding requirements in the files.', SUB),
  flag('NoAutoProv', 'Stop RPM from finding what the files provide.', SUB),
  flag('NoAutoReqProv', 'Both NoAutoReq and NoAutoProv.', SUB),
  flag('AutoDepend', 'Set to no if this sub-package does not need the main one.', SUB_ONLY),
  text('Builder', 'The build system. The default is make.', { values: BUILDERS }),
  text('Configure', 'The step before make. The default is configure, or cmake for that builder.', { values: CONFIGURES }),
  list('ConfigOptions', 'Options for the Configure step, one to an item.', ARCH),
  list('QMakeOptions', 'Options for qmake, one to an item.', ARCH),
  flag('UseAsNeeded', 'Set to no to link libraries even where no symbol of theirs is used.'),
  flag('Check', 'Add a %check section, which runs make check until its block is filled.'),
  text('LocaleName', 'The gettext domain whose translations %find_lang collects.'),
  text('LocaleOptions', 'Options for %find_lang.'),
  text('LocaleFilesPkgName', 'The sub-package that gets the translations.'),
  flag('NoAutoLocale', 'Do not collect translations just because PkgBR has intltool.'),
  list('Files', 'The files of the package, as lines of %files. Some kinds add scripts.', { ...SUB, ...ARCH }),
  text('FilesInput', 'A file, written by the build, that lists more files.', SUB),
  flag('NoFiles', 'Build only the sub-packages.'),
  flag('NoDesktop', 'Do not run desktop-file-install on desktop files.'),
  flag('UpdateDesktopDB', 'Refresh the desktop database on installation and removal.'),
  flag('NoIconCache', 'Do not add the scripts that refresh GTK’s icon cache. Harbour refuses them.', SUB),
  flag('NoSystemdService', 'Do not add the scripts that stop and restart systemd services.'),
  list('RunFdupes', 'Folders in which equal files become links to one.'),
  list('RpmLintIgnore', 'Patterns of rpmlint messages to hide. They are written to NAME-rpmlintrc.'),
  list('AutoSubPackages', 'Sub-packages with a stock summary. Their files go in the spec’s blocks.', { values: ['devel', 'docs', 'lang'] }),
  ofType('packages')('SubPackages', 'More packages from the same build, each with Name, Summary and Group.'),
];

const BY_NAME = new Map(KEYS.map((key) => [key.name, key]));

export function findKey(name: string): Key | undefined {
  return BY_NAME.get(name);
}
