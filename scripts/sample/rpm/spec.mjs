/** @import { Release, SamplePackage } from '../types.mjs' */
import { wrap } from '../wrap.mjs';
import { homepageOf, mailboxOf } from './addresses.mjs';
import { mainFileOf, subpackagesOf } from './binaries.mjs';
import { chumMetadata } from './chum-metadata.mjs';

const SILICA = 'sailfishsilica-qt5 >= 0.10.9';
const DESCRIPTION_COLUMNS = 78;

/** @param {SamplePackage} pkg */
export const sourceArchiveOf = ({ name, releases }) => `${name}-${releases[0][0]}.tar.gz`;

/**
 * A spec without build steps: the files are put into the build root beforehand, which keeps
 * temporary paths out of the RPMs.
 * @param {SamplePackage} pkg
 */
export function specOf(pkg) {
  const { releases, requires = [], recommends = [] } = pkg;
  const author = mailboxOf(pkg.packager ?? pkg.developer);
  return [
    `Name: ${pkg.name}`,
    `Version: ${releases[0][0]}`,
    // OBS counts check-ins in the second number.
    `Release: 1.${Math.ceil(releases.length / 3)}.1.bso`,
    `Summary: ${pkg.summary}`,
    `License: ${pkg.license}`,
    `URL: ${homepageOf(pkg.name)}`,
    `Source0: ${sourceArchiveOf(pkg)}`,
    ...(pkg.noarch ? ['BuildArch: noarch'] : []),
    ...(pkg.soname ? [`Provides: ${pkg.soname}()(64bit)`] : []),
    ...(pkg.screens ? [`Requires: ${SILICA}`] : []),
    ...requires.map((dependency) => `Requires: ${dependency}`),
    ...recommends.map((dependency) => `Recommends: ${dependency}`),
    '%description',
    ...pkg.description.map((paragraph) => `${wrapParagraph(paragraph)}\n`),
    '%if 0%{?_chum}',
    chumMetadata(pkg),
    '%endif',
    filesSection('', mainFileOf(pkg)),
    ...subpackagesOf(pkg).flatMap(({ kind, summary, tags, description, file }) => [
      `%package ${kind}`,
      `Summary: ${summary}`,
      ...tags,
      `%description ${kind}`,
      description,
      filesSection(kind, file),
    ]),
    '%changelog',
    ...releases.map((release) => changelogEntry(release, author)),
  ].join('\n');
}

/** @param {string} paragraph */
function wrapParagraph(paragraph) {
  return paragraph
    .split('\n')
    .flatMap((line) => wrap(line, DESCRIPTION_COLUMNS))
    .join('\n');
}

/** @type {(subpackage: string, file: string) => string} */
const filesSection = (subpackage, file) => `%files ${subpackage}\n%attr(644,root,root) ${file}`;

/**
 * @param {Release} release
 * @param {string} author
 */
function changelogEntry([version, day, ...changes], author) {
  const [weekday, date, month, year] = new Date(day).toUTCString().split(/,? /);
  const lines = changes.map((change) => (change.includes('\n') ? change : `- ${change}`));
  return `* ${weekday} ${month} ${date} ${year} ${author} - ${version}\n${lines.join('\n')}\n`;
}
