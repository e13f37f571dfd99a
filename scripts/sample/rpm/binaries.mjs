/** @import { SamplePackage, SubpackageKind } from '../types.mjs' */

/**
 * @typedef {object} Subpackage
 * @property {string} summary
 * @property {string} description
 * @property {string[]} tags Further lines of its spec preamble.
 * @property {string} file The one file that it installs.
 * @property {number} scale Its size relative to the main package.
 */

const REQUIRES_PARENT = 'Requires: %{name} = %{version}-%{release}';

/** @type {Record<SubpackageKind, (name: string, title: string) => Subpackage>} */
const SUBPACKAGES = {
  devel: (name) => ({
    summary: `Development files for ${name}`,
    description: `Headers and a pkg-config file for building programs that use ${name}.`,
    tags: [REQUIRES_PARENT, `Provides: pkgconfig(${name.replace(/^lib/, '')}) = %{version}`],
    file: `/usr/include/${name}.h`,
    scale: 0.18,
  }),
  debuginfo: (name) => ({
    summary: `Debug information for ${name}`,
    description: `Symbols that make crash reports from ${name} readable.`,
    tags: [],
    file: `/usr/lib/debug/${name}.debug`,
    scale: 3.1,
  }),
  debugsource: (name) => ({
    summary: `Debug sources for ${name}`,
    description: `Source files for stepping through ${name} in a debugger.`,
    tags: [],
    file: `/usr/src/debug/${name}/main.cpp`,
    scale: 0.6,
  }),
  data: (name, title) => ({
    summary: `Data files for ${title}`,
    description: `The reference data that lets ${title} work without a connection.`,
    tags: ['BuildArch: noarch'],
    file: `/usr/share/${name}/data.bin`,
    scale: 2.7,
  }),
  'lang-fi': (name, title) => ({
    summary: `Finnish translation of ${title}`,
    description: `Shows ${title} in Finnish when that is the language of the device.`,
    tags: ['BuildArch: noarch', REQUIRES_PARENT],
    file: `/usr/share/${name}/translations/${name}-fi.qm`,
    scale: 0.05,
  }),
};

/** @param {SamplePackage} pkg */
export function subpackagesOf({ name, title = name, subpackages = [] }) {
  return subpackages.map((kind) => ({ kind, ...SUBPACKAGES[kind](name, title) }));
}

/**
 * The one file that the main package installs.
 * @param {SamplePackage} pkg
 */
export function mainFileOf({ name, soname, type }) {
  if (soname) return `/usr/lib64/${soname}`;
  return type === 'addon' ? `/usr/share/${name}/content.bin` : `/usr/bin/${name}`;
}
