import { msg } from '@lit/localize';
import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import type { Bytes } from '../transports/link.ts';
import { encodeExactly } from '../../core/text/exact-text.ts';
import { baseName } from '../../core/text/path.ts';
import { type Script, sh } from '../../core/text/shell-quote.ts';
import type { Commands } from './commands.ts';
import { ShellError } from './error.ts';
import type { ExecChannel } from './exec-channel.ts';

const KIB = 1024;
/** A block grows while it takes less than this, so a slow line and a fast one both do well. */
const BLOCK = { firstBytes: 32 * KIB, mostBytes: 4096 * KIB, aimMs: 700 };
/** Hashing a large file on slow storage says nothing for a long time. */
const HASHING = { quietMs: 10 * 60_000 };

/** Even at four bytes each, this many characters leave room for the rest of a partial file's name. */
const PART_NAME_CHARACTERS = 56;

/** If the name is that of an unfinished upload, the start of the name that it was to get. */
export function unfinishedUploadOf(name: string): string | undefined {
  const match = /^\.laituri-[\da-f]{12}(?:-([^]*))?\.part$/.exec(name);
  return match ? (match[1] ?? '') : undefined;
}

export type OnProgress = (bytes: number, total: number) => void;

export interface Destination {
  /** An absolute path. */
  readonly path: string;
  readonly size: number;
  /** Tells this content from another of the same size, so that only the right one resumes. */
  readonly identity: string;
}

/** Sends a file under a temporary name, and gives it the real one once its hash is right. */
export class Upload {
  readonly part: string;
  private readonly path: string;

  /** Sending the same file to the same path again resumes the upload, also after a reload. */
  constructor({ path, size, identity }: Destination) {
    const id = bytesToHex(sha256(encodeExactly(`${path}/${size}/${identity}`)));
    this.path = path;
    const name = Array.from(baseName(path)).slice(0, PART_NAME_CHARACTERS).join('');
    this.part = `${path.slice(0, path.lastIndexOf('/'))}/.laituri-${id.slice(0, 12)}-${name}.part`;
  }

  /** `append` is repeated for each block, and the last two are run only if the hash is right. */
  get scripts(): readonly [
    create: Script,
    append: Script,
    hash: Script,
    keepAccess: Script,
    rename: Script,
  ] {
    const { part, path } = this;
    return [
      // The file that it replaces may be a private one.
      sh`[ ! -f ${path} ] || umask 077; : >>${part} && stat -c %s ${part}`,
      sh`cat >>${part}`,
      hashScript(part),
      // The owner is set first, because a change of owner clears the set-user-id bit.
      sh`[ ! -f ${path} ] || { owner=$(stat -Lc %u:%g ${path})
  [ "$owner" = "$(stat -c %u:%g ${part})" ] || chown "$owner" ${part} || exit
  chmod "$(stat -Lc %a ${path})" ${part}; }`,
      sh`[ ! -d ${path} ] && mv -f ${part} ${path}`,
    ];
  }

  async run(commands: Commands, content: Blob, onProgress: OnProgress): Promise<void> {
    const [, , hash, keepAccess, rename] = this.scripts;
    const { part } = this;
    // What an earlier try left may be spoilt, so a wrong hash gets one more try from the start.
    for (let isFresh = false; ; isFresh = true) {
      const expected = await this.send(commands, content, onProgress);
      if ((await commands.read(hash, HASHING)).startsWith(expected)) break;
      await commands.check(sh`rm -f ${part}`);
      if (isFresh)
        throw new ShellError('failed', msg('The link spoils data: the hash was wrong twice.'));
    }
    await commands.check(
      sh`${keepAccess}; ${rename} || { echo It could not be given its name.; exit 1; }`,
    );
  }

  /** Resolves with the hash of the whole. */
  private async send(commands: Commands, content: Blob, onProgress: OnProgress): Promise<string> {
    const [create, append] = this.scripts;
    const present = Number(await commands.read(create));
    const hash = sha256.create();
    const channel = await channelFor(commands, content.size - present);
    const blocks = new BlockSize(channel);
    for (let at = 0; at < content.size;) {
      const isSent = at < present;
      const end = isSent ? Math.min(present, at + BLOCK.mostBytes) : at + blocks.next();
      const input = await this.read(content, at, end);
      const start = at;
      const report = (bytes: number): void => onProgress(start + bytes, content.size);
      const send = (): Promise<unknown> =>
        channel?.run(append, { input, onProgress: report }) ??
        commands.check(append, { input, onSent: (share) => report(share * input.length) });
      try {
        if (!isSent) await send();
      } catch (error) {
        // How much of this block has arrived is unknown.
        report(0);
        throw error;
      }
      hash.update(input);
      at += input.length;
      onProgress(at, content.size);
    }
    return bytesToHex(hash.digest());
  }

  private async read(content: Blob, start: number, end: number): Promise<Bytes> {
    const buffer = await content
      .slice(start, end)
      .arrayBuffer()
      .catch(() => undefined);
    if (!buffer?.byteLength) throw new Error(msg('The file has changed or gone. Choose it again.'));
    return new Uint8Array(buffer);
  }
}

/** Fetches a file in blocks, which it keeps: another `run` goes on where the last one stopped. */
export class Download {
  /** The browser keeps blobs outside the page's memory. */
  private blocks: Blob[] = [];
  private hash = sha256.create();
  private received = 0;
  private isAtEnd = false;
  /** The size when the download began. What a growing file gains after that is left out. */
  private size: number | undefined;
  /** Base64 is slower, but gets past other output and a line that is not 8 bits clean. */
  private isCareful = false;

  constructor(private readonly path: string) {}

  async run(commands: Commands, onProgress: OnProgress): Promise<Blob> {
    const { path } = this;
    const size = (this.size ??= Number(await commands.read(sh`: <${path} && stat -Lc %s ${path}`)));
    const channel = await channelFor(commands, size - this.received);
    const blocks = new BlockSize(channel);
    const isComplete = (): boolean => size > 0 && this.received === size;
    // A file in /proc claims to be empty, so its end is where a block comes short.
    while (!this.isAtEnd) {
      const wanted = blocks.next();
      const script = blockScript(path, this.received, wanted);
      const report = (count: number): void => onProgress(this.received + count, size);
      const block = await (channel?.run(script, { onProgress: report }) ??
        (this.isCareful ? commands.readBytes(script) : commands.readUnchecked(script, report)));
      const bytes = size > 0 ? block.subarray(0, size - this.received) : block;
      this.hash.update(bytes);
      this.blocks.push(new Blob([bytes]));
      this.received += bytes.length;
      this.isAtEnd = block.length !== wanted || isComplete();
      report(0);
    }
    // A download that came short must match the whole file's hash, so that a lost end is noticed.
    const hashing = isComplete() ? hashStartScript(path, size) : hashScript(path);
    const isWhole = (await commands.read(hashing, HASHING)).startsWith(
      bytesToHex(this.hash.clone().digest()),
    );
    if (isWhole) return new Blob(this.blocks, { type: 'application/octet-stream' });
    const wasCareful = this.isCareful;
    [this.blocks, this.hash, this.received] = [[], sha256.create(), 0];
    [this.isAtEnd, this.isCareful, this.size] = [false, true, undefined];
    if (wasCareful)
      throw new ShellError('failed', msg('The file keeps changing while it is read.'));
    return this.run(commands, onProgress);
  }
}

/** Hashes standard input, because a name with a line end or a backslash changes the output's form. */
function hashScript(path: string): Script {
  return sh`sha256sum <${path}`;
}

/** BusyBox's head copies byte by byte, which costs as much as the hash, so it gets only the last block. */
function hashStartScript(path: string, length: number): Script {
  const unit = BLOCK.firstBytes;
  const count = Math.ceil(length / unit) - 1;
  return sh`{ dd bs=${unit} count=${count} 2>/dev/null; head -c ${length - count * unit}; } <${path} | sha256sum`;
}

/** The offset and the length are multiples of the first block's size, so any dd can count them. */
function blockScript(path: string, offset: number, length: number): Script {
  const unit = BLOCK.firstBytes;
  return sh`dd if=${path} bs=${unit} skip=${offset / unit} count=${length / unit} 2>/dev/null`;
}

/** For a small file, finding a channel takes longer than it saves. */
async function channelFor(commands: Commands, bytes: number): Promise<ExecChannel | undefined> {
  return bytes > 8 * BLOCK.firstBytes ? commands.execChannel() : undefined;
}

class BlockSize {
  private bytes: number;
  private askedAt: number | undefined;

  /** On a channel, a long block holds up neither the progress nor a cancel. */
  constructor(channel: ExecChannel | undefined) {
    this.bytes = channel ? BLOCK.mostBytes : BLOCK.firstBytes;
  }

  next(): number {
    const now = Date.now();
    const tookMs = now - (this.askedAt ?? now - BLOCK.aimMs);
    if (tookMs < BLOCK.aimMs) this.bytes = Math.min(4 * this.bytes, BLOCK.mostBytes);
    this.askedAt = now;
    return this.bytes;
  }
}
