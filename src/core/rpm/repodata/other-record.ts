import { attributeText, elementText } from '../../text/xml-scanner.ts';
import type { RawChangelogEntry } from '../changelog.ts';
import { isSourceOrDebug } from '../package.ts';
import { runOf, sequence, VALUE, WORD } from './layout.ts';
import { timestamp } from './xml-document.ts';

/** Nearly every author is `Name <address> version`, which is cheaper to piece together than to unescape. */
const ENTRY = new RegExp(
  `<changelog author="([^"<&]*)(?:&lt;([^"<&]*)&gt;)?(${VALUE})" date="(\\d*)">([^<]*)</changelog>`,
  'g',
);
const RECORD = new RegExp(
  sequence(
    `^<package pkgid="(\\w+)" name="(${WORD}*)" arch="(${WORD}*)">`,
    `<version epoch="\\d*" ver="${VALUE}" rel="${VALUE}"/>`,
    `${runOf(new RegExp(`<changelog author="${VALUE}" date="\\d*">[^<]*</changelog>`))}</package>$`,
  ),
);

export interface OtherRecord {
  readonly id: string;
  /** Absent for a source or debug package. */
  readonly entries: RawChangelogEntry[] | undefined;
}

/** A `<package>` as createrepo lays it out, read in one step. `undefined` for any other layout. */
export function readOtherRecord(record: string): OtherRecord | undefined {
  const match = RECORD.exec(record);
  if (!match) return undefined;
  const isListed = !isSourceOrDebug(match[2] ?? '', match[3] ?? '');
  return { id: match[1] ?? '', entries: isListed ? entriesOf(record) : undefined };
}

function entriesOf(record: string): RawChangelogEntry[] {
  const entries: RawChangelogEntry[] = [];
  ENTRY.lastIndex = 0;
  for (let entry = ENTRY.exec(record); entry; entry = ENTRY.exec(record)) {
    const rest = attributeText(entry[3] ?? '');
    // Joining gives one flat string, where `+` would leave a rope that slows JSON.stringify.
    const author = (
      entry[2] === undefined ? [entry[1], rest] : [entry[1], '<', entry[2], '>', rest]
    ).join('');
    entries.push([timestamp(entry[4] ?? ''), author, elementText(entry[5] ?? '')]);
  }
  return entries;
}
