import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';

const FLAGS = { '=': 'EQ', '<': 'LT', '<=': 'LE', '>': 'GT', '>=': 'GE' };

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

const xml = (text) =>
  String(text)
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replaceAll('"', '&quot;');

function withDefaults(given) {
  const { name, version = '1.0', release = '1', arch = 'aarch64', source = name } = given;
  const location = `${arch}/${name}-${version}-${release}.${arch}.rpm`;
  return {
    ...{ epoch: 0, version, release, arch, location, id: sha256(location), time: 1700000000 },
    ...{ summary: `Summary of ${name}`, description: '', url: '', packager: '', license: 'MIT' },
    ...{ provides: [], requires: [], files: [], changelog: [] },
    sourceRpm: arch === 'src' ? '' : `${source}-${version}-${release}.src.rpm`,
    ...given,
  };
}

function entries(dependencies) {
  return dependencies
    .map((text) => {
      const [, name, operator, ver, rel] = /^(\S+) ([<=>]+) ([^-]+)(?:-(.+))?$/.exec(text) ?? [];
      const range = `flags="${FLAGS[operator]}" epoch="0" ver="${xml(ver)}"${rel ? ` rel="${xml(rel)}"` : ''}`;
      return `      <rpm:entry name="${xml(name ?? text)}"${name ? ` ${range}` : ''}/>\n`;
    })
    .join('');
}

export function primaryXml(packages) {
  const body = packages.map(withDefaults).map(
    (p) => `<package type="rpm">
  <name>${xml(p.name)}</name>
  <arch>${xml(p.arch)}</arch>
  <version epoch="${p.epoch}" ver="${xml(p.version)}" rel="${xml(p.release)}"/>
  <checksum type="sha256" pkgid="YES">${p.id}</checksum>
  <summary>${xml(p.summary)}</summary>
  ${p.description ? `<description>${xml(p.description)}</description>` : '<description/>'}
  <packager>${xml(p.packager)}</packager>
  <url>${xml(p.url)}</url>
  <time file="${p.time}" build="${p.time}"/>
  <size package="120000" installed="340000" archive="341000"/>
  <location href="${xml(p.location)}"/>
  <format>
    <rpm:license>${xml(p.license)}</rpm:license>
    <rpm:vendor>${xml(p.vendor ?? 'chum')}</rpm:vendor>
    <rpm:group>Unspecified</rpm:group>
    <rpm:buildhost>build.example.org</rpm:buildhost>
    <rpm:sourcerpm>${xml(p.sourceRpm)}</rpm:sourcerpm>
    <rpm:header-range start="4504" end="8149"/>
    <rpm:provides>
${entries([`${p.name} = ${p.version}-${p.release}`, ...p.provides])}    </rpm:provides>
    <rpm:requires>
${entries(p.requires)}    </rpm:requires>
${p.files.map((file) => `    <file>${xml(file)}</file>\n`).join('')}  </format>
</package>
`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>
<metadata xmlns="http://linux.duke.edu/metadata/common" xmlns:rpm="http://linux.duke.edu/metadata/rpm" packages="${packages.length}">
${body.join('')}</metadata>
`;
}

/** A package's `changelog` is a list of `[date, author, text]`, oldest first. */
export function otherXml(packages) {
  const entry = ([date, author, text]) =>
    `  <changelog author="${xml(author)}" date="${date}">${xml(text)}</changelog>\n`;
  const body = packages.map(withDefaults).map(
    (p) => `<package pkgid="${p.id}" name="${xml(p.name)}" arch="${xml(p.arch)}">
  <version epoch="${p.epoch}" ver="${xml(p.version)}" rel="${xml(p.release)}"/>
${p.changelog.map(entry).join('')}</package>
`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>
<otherdata xmlns="http://linux.duke.edu/metadata/other" packages="${packages.length}">
${body.join('')}</otherdata>
`;
}

/**
 * A repository's files, by path. `primary` and `other` replace the XML that would be written, and
 * `more` adds files by their type.
 */
export function repodata(packages, options = {}) {
  const {
    pack = gzipSync,
    suffix = '.gz',
    primary = primaryXml(packages),
    other = otherXml(packages),
    more = {},
  } = options;
  const files = {};
  const listed = Object.entries({ primary, other, ...more }).map(([type, text]) => {
    const path = `repodata/${type}.xml${suffix}`;
    files[path] = pack(Buffer.from(text));
    return `  <data type="${type}">
    <checksum type="sha256">${sha256(files[path])}</checksum>
    <open-checksum type="sha256">${sha256(text)}</open-checksum>
    <location href="${path}"/>
    <size>${files[path].length}</size>
  </data>
`;
  });
  files['repodata/repomd.xml'] = Buffer.from(`<?xml version="1.0" encoding="UTF-8"?>
<repomd xmlns="http://linux.duke.edu/metadata/repo">
${listed.join('')}</repomd>
`);
  return files;
}

export function writeFiles(folder, files) {
  for (const [path, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  return folder;
}

/** A zstd frame of one stored block. `windowLog` is the log of the window that it asks for. */
export function zstdFrame(bytes, windowLog = 20) {
  const header = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, (windowLog - 10) << 3, 0, 0, 0]);
  header.writeUIntLE((bytes.length << 3) | 1, 6, 3);
  return Buffer.concat([header, bytes]);
}
