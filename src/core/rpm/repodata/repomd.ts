import { staysInFolder } from '../../text/web-url.ts';
import type { XmlAttributes, XmlHandler } from '../../text/xml-scanner.ts';
import { RepodataError } from './error.ts';
import { expectRoot, wholeNumber, xmlDocument } from './xml-document.ts';

export const REPOMD_PATH = 'repodata/repomd.xml';

interface Checksum {
  readonly type: string;
  readonly value: string;
}

/** One file that repomd.xml lists. */
export interface DataFile {
  type: string;
  path: string;
  checksum?: Checksum;
  /** Of the unpacked content. */
  openChecksum?: Checksum;
  size?: number;
}

export interface Repomd {
  readonly primary: DataFile;
  readonly other: DataFile | undefined;
  readonly files: readonly DataFile[];
}

export function parseRepomd(bytes: Uint8Array): Repomd {
  const reader = xmlDocument('repomd.xml', new RepomdHandler());
  reader.write(bytes);
  const files = reader.end().filter((file) => file.path !== '');
  const stray = files.find((file) => !staysInFolder(file.path));
  if (stray) {
    throw new RepodataError('damaged', `repomd.xml points outside its repository: ${stray.path}`);
  }
  const primary = files.find((file) => file.type === 'primary');
  if (!primary) throw new RepodataError('damaged', 'repomd.xml lists no primary.xml.');
  return { primary, other: files.find((file) => file.type === 'other'), files };
}

class RepomdHandler implements XmlHandler {
  private readonly files: DataFile[] = [];
  private file: DataFile | undefined;
  private checksumType = '';

  open(name: string, depth: number, attributes: XmlAttributes): boolean {
    if (depth === 1) expectRoot(name, 'repomd');
    if (depth === 2) {
      this.file = name === 'data' ? { type: attributes.attribute('type'), path: '' } : undefined;
      if (this.file) this.files.push(this.file);
    }
    if (depth !== 3 || !this.file) return false;
    if (name === 'location') this.file.path = attributes.attribute('href').trim();
    this.checksumType = attributes.attribute('type');
    return true;
  }

  close(name: string, depth: number, text: string): void {
    if (depth !== 3 || !this.file) return;
    const checksum = { type: this.checksumType, value: text.trim().toLowerCase() };
    if (name === 'checksum') this.file.checksum = checksum;
    if (name === 'open-checksum') this.file.openChecksum = checksum;
    if (name === 'size') this.file.size = wholeNumber(text);
  }

  result(): DataFile[] {
    return this.files;
  }
}
