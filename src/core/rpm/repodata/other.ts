import { type XmlAttributes, XmlError, type XmlHandler } from '../../text/xml-scanner.ts';
import type { RawChangelogEntry } from '../changelog.ts';
import { isSourceOrDebug } from '../package.ts';
import { type OtherRecord, readOtherRecord } from './other-record.ts';
import { type DocumentReader, expectRoot, timestamp, toKeep, xmlDocument } from './xml-document.ts';

/** Entries in the file's order, by the checksum of their package. */
export type Changelogs = ReadonlyMap<string, readonly RawChangelogEntry[]>;

/** Reads other.xml. Source and debug packages are left out, as they repeat their binary's changelog. */
export function otherReader(): DocumentReader<Changelogs> {
  return xmlDocument('other.xml', new OtherHandler());
}

class OtherHandler implements XmlHandler {
  private readonly changelogs = new Map<string, RawChangelogEntry[]>();
  private packageCount = 0;
  private draft: OtherRecord | undefined;
  private date = 0;
  private author = '';

  readonly records = {
    endTag: '</package>',
    read: (text: string): boolean => {
      const record = readOtherRecord(text);
      if (record) this.add(record);
      return record !== undefined;
    },
  };

  open(name: string, depth: number, attributes: XmlAttributes): boolean {
    if (depth === 1) expectRoot(name, 'otherdata');
    if (depth === 2) this.draft = name === 'package' ? openPackage(attributes) : undefined;
    if (depth !== 3 || !this.draft?.entries || name !== 'changelog') return false;
    this.date = timestamp(attributes.attribute('date'));
    this.author = attributes.attribute('author');
    return true;
  }

  close(name: string, depth: number, text: string): void {
    if (depth === 2 && this.draft) this.add(this.draft);
    if (depth === 3 && name === 'changelog')
      this.draft?.entries?.push([this.date, this.author, text]);
  }

  result(): Changelogs {
    return this.changelogs;
  }

  private add(record: OtherRecord): void {
    const { id, entries } = toKeep(record, ++this.packageCount);
    if (entries) this.changelogs.set(id, entries);
  }
}

function openPackage(attributes: XmlAttributes): OtherRecord {
  const name = attributes.attribute('name');
  const id = attributes.attribute('pkgid');
  if (id === '') throw new XmlError('malformed', `package ${name} has no pkgid`);
  return { id, entries: isSourceOrDebug(name, attributes.attribute('arch')) ? undefined : [] };
}
