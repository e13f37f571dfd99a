// What a new package starts from.
import { yamlScalar } from './generate/yaml-source.ts';

interface TemplateFile {
  readonly path: string;
  readonly text: string;
}

export interface Template {
  readonly id: 'silica' | 'qml' | 'library' | 'tool';
  readonly title: string;
  readonly summary: string;
  readonly sampleName: string;
  /** `rpm/NAME.yaml` and `rpm/NAME.changes`. `name` must be a valid package name. */
  files(name: string, now: Date): TemplateFile[];
}

const VERSION = '0.1.0';

function heading(name: string, summary: string, group: string, description: string): string {
  // YAML 1.1 would read these names as something other than text.
  return `Name: ${yamlScalar(name)}
Summary: ${summary}
Version: ${VERSION}
Release: 1
Group: ${group}
# An SPDX identifier.
License: MIT
URL: https://example.org/${name}
Description: |
  ${description}

Sources:
  - "%{name}-%{version}.tar.gz"
`;
}

const APP_FILES = `  - "%{_datadir}/%{name}"
  - "%{_datadir}/applications/%{name}.desktop"
  - "%{_datadir}/icons/hicolor/*/apps/%{name}.png"
# Sailfish OS has no GTK icon cache, and Harbour refuses the scripts that refresh one.
NoIconCache: yes
`;

const silicaApp = (name: string): string => `${heading(
  name,
  'An app for Sailfish OS',
  'Qt/Qt',
  'Tell people here what the app does for them.',
)}Builder: qmake5

# What the build needs, by pkg-config name. RPM finds the libraries at run time from these.
PkgConfigBR:
  - sailfishapp >= 1.0.2
  - Qt5Core
  - Qt5Qml
  - Qt5Quick
# RPM cannot see QML imports, so list each one's package.
Requires:
  - sailfishsilica-qt5 >= 0.10.9

Files:
  - "%{_bindir}/%{name}"
${APP_FILES}`;

const qmlApp = (name: string): string => `${heading(
  name,
  'A QML app for Sailfish OS',
  'Qt/Qt',
  'Tell people here what the app does for them.',
)}# Nothing is compiled, so one package fits every phone.
BuildArch: noarch
# "make install" must copy the files below into $(DESTDIR).
# With a .pro file that has "CONFIG += sailfishapp_qml", make the builder qmake5.
Builder: make
Configure: none
# The desktop file is packed as it is, so the build needs no desktop-file-utils.
NoDesktop: yes

Requires:
  - sailfishsilica-qt5 >= 0.10.9
  # Has sailfish-qml, which the desktop file starts: Exec=sailfish-qml ${name}
  - libsailfishapp-launcher

Files:
${APP_FILES}`;

function library(name: string): string {
  const file = name.startsWith('lib') ? '%{name}' : 'lib%{name}';
  return `${heading(
    name,
    'A shared library',
    'System/Libraries',
    'Tell developers here what the library does.',
  )}Builder: cmake

# Programs need only the numbered files. %{_libdir} is /usr/lib64 on aarch64.
Files:
  - "%{_libdir}/${file}.so.*"

SubPackages:
  # Becomes ${name}-devel, which requires this very version of the library.
  - Name: devel
    Summary: Development files for %{name}
    Group: Development/Libraries
    Description: The headers and the pkg-config file for building with %{name}.
    Files:
      - "%{_includedir}/*"
      - "%{_libdir}/${file}.so"
      - "%{_libdir}/pkgconfig/*.pc"
`;
}

const tool = (name: string): string => `${heading(
  name,
  'A command-line tool',
  'Applications/System',
  'Tell people here what the tool does, and how to start it.',
)}# Runs "make", then "make install" with DESTDIR set.
Builder: make
# For a project with a configure script: configure, reconfigure or autogen.
Configure: none

Files:
  - "%{_bindir}/%{name}"
`;

export const PLACEHOLDER_EMAIL = 'you@example.org';

function firstChanges(now: Date): string {
  const [weekday, day, month, year] = now.toUTCString().replace(',', '').split(' ');
  const date = [weekday, month, day, year].join(' ');
  return `* ${date} Your Name <${PLACEHOLDER_EMAIL}> - ${VERSION}-1\n- First release\n`;
}

const filesOf =
  (yaml: (name: string) => string): Template['files'] =>
  (name, now) => [
    { path: `rpm/${name}.yaml`, text: yaml(name) },
    { path: `rpm/${name}.changes`, text: firstChanges(now) },
  ];

export const TEMPLATES: readonly Template[] = [
  {
    id: 'silica',
    title: 'Silica app',
    summary: 'C++ and QML, built with qmake',
    sampleName: 'harbour-myapp',
    files: filesOf(silicaApp),
  },
  {
    id: 'qml',
    title: 'QML-only app',
    summary: 'Nothing to compile, one package for every phone',
    sampleName: 'harbour-myapp',
    files: filesOf(qmlApp),
  },
  {
    id: 'library',
    title: 'Library',
    summary: 'A shared library and its devel package, built with CMake',
    sampleName: 'libmylib',
    files: filesOf(library),
  },
  {
    id: 'tool',
    title: 'Command-line tool',
    summary: 'One program, built with make',
    sampleName: 'mytool',
    files: filesOf(tool),
  },
];
