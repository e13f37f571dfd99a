// The format: https://rpm-software-management.github.io/rpm/manual/format.html
import { viewOf } from '../text/bytes.ts';
import { isWebPage, SNIFF_BYTES } from '../text/sniff.ts';
import type { Solvable } from './package.ts';

const LEAD_BYTES = 96;
const INTRO_BYTES = 16;
const ENTRY_BYTES = 16;
const LEAD_MAGIC = 0xedabeedb;
const HEADER_MAGIC = 0x8eade801;
/** A header lists every file. The largest packages have some megabytes of it. */
const MAX_HEADER_BYTES = 32 * 1024 * 1024;
/** Linux takes no longer path. */
const MAX_PATH_LENGTH = 4096;
/** rpm refuses a header with more tags than this. */
const MAX_TAGS = 0xffff;
/** Each file takes up to three values: its name, its folder's index, and that folder's name. */
const MAX_VALUES = 1_000_000;

const TAGS = {
  name: 1000,
  version: 1001,
  release: 1002,
  epoch: 1003,
  vendor: 1011,
  arch: 1022,
  sourceRpm: 1044,
  folderIndexes: 1116,
  baseNames: 1117,
  folderNames: 1118,
} as const;
const RELATION_TAGS = {
  provides: { names: 1047, flags: 1112, versions: 1113 },
  requires: { names: 1049, flags: 1048, versions: 1050 },
  conflicts: { names: 1054, flags: 1053, versions: 1055 },
  obsoletes: { names: 1090, flags: 1114, versions: 1115 },
} as const;
const SIGNS = [
  [2, '<'],
  [4, '>'],
  [8, '='],
] as const;
/** In the signature header: the bytes of the main header and the payload. */
const SIZE_TAG = 1000;

export interface RpmFile {
  readonly size: number;
  read(start: number, end: number): Promise<Uint8Array>;
}

/** Reads only the headers. A source package's `arch` is `src`. Rejects with a sentence. */
export async function readRpmHeader(file: RpmFile): Promise<Solvable> {
  const lead = await file.read(0, LEAD_BYTES);
  if (lead.length < 4 || viewOf(lead).getUint32(0) !== LEAD_MAGIC) {
    const isPage = isWebPage(await file.read(0, SNIFF_BYTES));
    throw new Error(`It is not an RPM package${isPage ? ', but a web page' : ''}.`);
  }
  const signature = await Header.read(file, LEAD_BYTES);
  const start = Math.ceil(signature.end / 8) * 8;
  const header = await Header.read(file, start);
  if (start + (signature.numbers(SIZE_TAG)[0] ?? 0) > file.size) throw cutShort();

  const text = (tag: number): string => header.strings(tag)[0] ?? '';
  const relation = (kind: keyof typeof RELATION_TAGS): string[] => {
    const tags = RELATION_TAGS[kind];
    const [flags, versions] = [header.numbers(tags.flags), header.strings(tags.versions)];
    return header.strings(tags.names).map((each, at) => {
      const operator = SIGNS.map(([bit, sign]) => ((flags[at] ?? 0) & bit ? sign : '')).join('');
      return operator && versions[at] ? `${each} ${operator} ${versions[at]}` : each;
    });
  };
  const [folders, indexes] = [header.strings(TAGS.folderNames), header.numbers(TAGS.folderIndexes)];
  const [name, version] = [text(TAGS.name), text(TAGS.version)];
  if (!name || !version || folders.some(({ length }) => length > MAX_PATH_LENGTH)) throw damaged();
  return {
    name,
    epoch: header.numbers(TAGS.epoch)[0] ?? 0,
    version,
    release: text(TAGS.release),
    // A source package names the architecture that it was built on, but no source of its own.
    arch: text(TAGS.sourceRpm) ? text(TAGS.arch) : 'src',
    vendor: text(TAGS.vendor),
    provides: relation('provides'),
    requires: relation('requires'),
    conflicts: relation('conflicts'),
    obsoletes: relation('obsoletes'),
    files: header
      .strings(TAGS.baseNames)
      .map((base, at) => (folders[indexes[at] ?? 0] ?? '') + base),
  };
}

class Header {
  private readonly entries = new Map<number, { offset: number; count: number }>();
  private readonly data: Uint8Array;
  private valuesRead = 0;
  private textBytesRead = 0;

  private constructor(
    bytes: Uint8Array,
    entryCount: number,
    readonly end: number,
  ) {
    const view = viewOf(bytes);
    for (let at = 0; at < entryCount * ENTRY_BYTES; at += ENTRY_BYTES) {
      this.entries.set(view.getUint32(at), {
        offset: view.getUint32(at + 8),
        count: view.getUint32(at + 12),
      });
    }
    this.data = bytes.subarray(entryCount * ENTRY_BYTES);
  }

  static async read(file: RpmFile, start: number): Promise<Header> {
    const intro = viewOf(await file.read(start, start + INTRO_BYTES));
    if (intro.byteLength < INTRO_BYTES) throw cutShort();
    const entryCount = intro.getUint32(8);
    const size = entryCount * ENTRY_BYTES + intro.getUint32(12);
    if (intro.getUint32(0) !== HEADER_MAGIC || entryCount > MAX_TAGS) throw damaged();
    const end = start + INTRO_BYTES + size;
    if (end > file.size) throw cutShort();
    if (size > MAX_HEADER_BYTES) throw new Error('Its header is over the limit of 32 MB.');
    return new Header(await file.read(start + INTRO_BYTES, end), entryCount, end);
  }

  numbers(tag: number): number[] {
    const { offset, count } = this.take(tag);
    if (offset + 4 * count > this.data.length) throw damaged();
    const view = viewOf(this.data);
    return Array.from({ length: count }, (_, at) => view.getUint32(offset + 4 * at));
  }

  strings(tag: number): string[] {
    const { offset, count } = this.take(tag);
    const decoder = new TextDecoder();
    const strings: string[] = [];
    for (let at = offset; strings.length < count;) {
      const end = this.data.indexOf(0, at);
      // More text than there is data means that tags overlap, which would multiply the memory used.
      this.textBytesRead += end - at;
      if (end < 0 || this.textBytesRead > this.data.length) throw damaged();
      strings.push(decoder.decode(this.data.subarray(at, end)));
      at = end + 1;
    }
    return strings;
  }

  private take(tag: number): { offset: number; count: number } {
    const entry = this.entries.get(tag) ?? { offset: 0, count: 0 };
    if (entry.count > this.data.length) throw damaged();
    this.valuesRead += entry.count;
    if (this.valuesRead > MAX_VALUES)
      throw new Error('Its header is over the limit of 1,000,000 values.');
    return entry;
  }
}

function cutShort(): Error {
  return new Error('It is cut short. Download it again.');
}

function damaged(): Error {
  return new Error('Its header is damaged.');
}
