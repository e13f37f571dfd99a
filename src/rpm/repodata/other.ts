import { type XmlAttributes, XmlError, type XmlHandler } from '../../text/xml-scanner.ts';
import type { RawChangelogEntry } from '../changelog.ts';
import { isSourceOrDebug } from '../package.ts';
import {
  checkEntryCount,
  type DocumentReader,
  expectRoot,
  timestamp,
  xmlDocument,
} from './xml-document.ts';

/** Entries in the file's order, by the checksum of their package. */
export type Changelogs = ReadonlyMap<string, readonly RawChangelogEntry[]>;

/** Reads other.xml. Source and debug packages only repeat their binary's changelog: left out. */
export function otherReader(): DocumentReader<Changelogs> {
  return xmlDocument('other.xml', new OtherHandler());
}

class OtherHandler implements XmlHandler {
  private readonly changelogs = new Map<string, RawChangelogEntry[]>();
  private packageCount = 0;
  private entries: RawChangelogEntry[] | undefined;
  private date = 0;
  private author = '';

  open(name: string, depth: number, attributes: XmlAttributes): boolean {
    if (depth === 1) expectRoot(name, 'otherdata');
    if (depth === 2) this.entries = name === 'package' ? this.openPackage(attributes) : undefined;
    if (depth !== 3 || !this.entries || name !== 'changelog') return false;
    this.date = timestamp(attributes.attribute('date'));
    this.author = attributes.attribute('author');
    return true;
  }

  close(name: string, depth: number, text: string): void {
    if (depth === 3 && name === 'changelog') this.entries?.push([this.date, this.author, text]);
  }

  result(): Changelogs {
    return this.changelogs;
  }

  private openPackage(attributes: XmlAttributes): RawChangelogEntry[] | undefined {
    checkEntryCount(++this.packageCount);
    const name = attributes.attribute('name');
    const id = attributes.attribute('pkgid');
    if (id === '') throw new XmlError('malformed', `package ${name} has no pkgid`);
    if (isSourceOrDebug(name, attributes.attribute('arch'))) return undefined;
    const entries: RawChangelogEntry[] = [];
    this.changelogs.set(id, entries);
    return entries;
  }
}
