import { attributeText, elementText } from '../../text/xml-scanner.ts';
import { isSourceOrDebug, type RpmPackage } from '../package.ts';
import { formatEvr } from '../version.ts';
import { GAP, runOf, sequence, skippedElement, textElement, VALUE, WORD } from './layout.ts';
import { timestamp, wholeNumber } from './xml-document.ts';

const OPERATORS = new Map([
  ['EQ', '='],
  ['LT', '<'],
  ['LE', '<='],
  ['GT', '>'],
  ['GE', '>='],
]);
const NONE: readonly string[] = [];

const ENTRY = new RegExp(
  `<rpm:entry name="(${VALUE})"(?: flags="(\\w*)" epoch="(\\d*)" ver="(${WORD}*)"(?: rel="(${WORD}*)")?)?(?: pre="\\d")?/>`,
  'g',
);
const FILE = /<file(?: type="\w*")?>([^<]+)<\/file>/g;

const RECORD = new RegExp(
  sequence(
    '^<package type="rpm">',
    `<name>(${WORD}+)</name>`,
    `<arch>(${WORD}*)</arch>`,
    `<version epoch="(\\d*)" ver="(${WORD}*)" rel="(${WORD}*)"/>`,
    `<checksum type="(\\w*)" pkgid="YES">(\\w+)</checksum>`,
    textElement('summary'),
    textElement('description'),
    textElement('packager'),
    textElement('url'),
    '<time file="\\d*" build="(\\d+)"/>',
    '<size package="(\\d*)" installed="(\\d*)" archive="\\d*"/>',
    `<location(?: xml:base="(${WORD}*)")? href="(${WORD}*)"/>`,
    '<format>',
    textElement('rpm:license'),
    textElement('rpm:vendor'),
    ...['rpm:group', 'rpm:buildhost'].map(skippedElement),
    textElement('rpm:sourcerpm', `${WORD}*`),
    '<rpm:header-range start="\\d*" end="\\d*"/>',
    'provides requires conflicts obsoletes suggests enhances recommends supplements'
      .split(' ')
      .map((name) => `(?:<rpm:${name}>${GAP}(${runOf(ENTRY)})</rpm:${name}>${GAP})?`)
      .join('') + `(${runOf(FILE)})</format>`,
    '</package>$',
  ),
);

/** A `<package>` as createrepo lays it out, read in one step. `undefined` for any other layout. */
export function readPrimaryRecord(record: string): RpmPackage | undefined {
  const match = RECORD.exec(record);
  if (!match) return undefined;
  // Indexed, as destructuring is slow until the engine has compiled it.
  const name = match[1] ?? '';
  const arch = match[2] ?? '';
  const isListed = !isSourceOrDebug(name, arch);
  return {
    name,
    arch,
    epoch: wholeNumber(match[3] ?? ''),
    version: match[4] ?? '',
    release: match[5] ?? '',
    checksum: match[7] ?? '',
    checksumType: match[6] ?? '',
    summary: trimmed(match[8]),
    description: isListed ? elementText(match[9] ?? '') : '',
    packager: trimmed(match[10]),
    vendor: trimmed(match[18]),
    url: trimmed(match[11]),
    license: trimmed(match[17]),
    buildTime: timestamp(match[12] ?? ''),
    downloadSize: wholeNumber(match[13] ?? ''),
    installedSize: wholeNumber(match[14] ?? ''),
    location: match[16] ?? '',
    locationBase: match[15] ?? '',
    sourceRpm: match[19] ?? '',
    provides: isListed ? dependencies(match[20]) : NONE,
    requires: isListed ? dependencies(match[21]) : NONE,
    recommends: isListed ? dependencies(match[26]) : NONE,
    conflicts: isListed ? dependencies(match[22]) : NONE,
    obsoletes: isListed ? dependencies(match[23]) : NONE,
    files: match[28]
      ? Array.from(match[28].matchAll(FILE), (file) => elementText(file[1] ?? ''))
      : NONE,
  };
}

/** An `<rpm:entry>`'s attributes, as rpm prints a dependency. */
export function dependency(
  name: string,
  flags = '',
  epoch = '',
  version = '',
  release = '',
): string {
  const operator = OPERATORS.get(flags);
  if (!operator) return name;
  return `${name} ${operator} ${formatEvr({ epoch: wholeNumber(epoch), version, release })}`;
}

function dependencies(entries: string | undefined): readonly string[] {
  if (!entries) return NONE;
  const found: string[] = [];
  ENTRY.lastIndex = 0;
  for (let entry = ENTRY.exec(entries); entry; entry = ENTRY.exec(entries)) {
    found.push(dependency(attributeText(entry[1] ?? ''), entry[2], entry[3], entry[4], entry[5]));
  }
  return found;
}

function trimmed(raw: string | undefined): string {
  return raw ? elementText(raw).trim() : '';
}
