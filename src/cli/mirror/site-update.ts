import * as fs from 'node:fs';
import { copyFile, mkdir, open, readFile, writeFile } from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import { writeAtomically } from '../atomic-write.ts';
import { warn } from '../output.ts';
import { backUp, isFile } from '../specify-files.ts';
import { causeOf, codeOf } from '../system-error.ts';
import { recoverManifest } from './first-release.ts';
import { lockSite } from './lock.ts';
import {
  hashOf,
  hashOfFile,
  type Manifest,
  MANIFEST_NAME,
  parseManifest,
  writeManifest,
} from './manifest.ts';

const BACKUP_FOLDER = 'mirror.backup';
/** Node's thread pool has four threads, so more flushes at once would gain nothing. */
const FLUSHES_AT_ONCE = 4;

/** A file in the staging folder. */
export interface Staged {
  readonly file: string;
  readonly hash: string;
}

export interface SiteFile {
  /** From the top of the site, with `/`. */
  readonly path: string;
  readonly content: string | Uint8Array | Staged;
  /** Marks a temporary file, which is removed at the end of the update. */
  readonly isTemporary?: boolean;
}

/**
 * Lets `plan` say what the site is to hold, and then puts that in place. Until `plan` is done,
 * nothing that a visitor sees is touched. Files that stay the same are never written.
 */
export async function updateSite(
  folder: string,
  appPaths: readonly string[],
  plan: (update: SiteUpdate) => Promise<void>,
): Promise<void> {
  const explain = (error: unknown): never => {
    if (!codeOf(error)) throw error;
    throw new Error(`${folder} cannot be updated: ${causeOf(error)}.`, { cause: error });
  };
  await mkdir(folder, { recursive: true }).catch(explain);
  const lock = await lockSite(folder).catch(explain);
  try {
    const update = new SiteUpdate(folder, lock.staging, await readManifest(folder, appPaths));
    await plan(update);
    await update.commit();
  } catch (error) {
    expectLock(folder, lock.staging);
    explain(error);
  } finally {
    await lock.release();
  }
}

function expectLock(folder: string, staging: string): void {
  if (!fs.existsSync(staging))
    throw new Error(`Another run took over ${folder} while this one stood still.`);
}

async function readManifest(folder: string, appPaths: readonly string[]): Promise<Manifest> {
  const path = join(folder, MANIFEST_NAME);
  if (!fs.existsSync(path)) return new Map();
  const text = await readFile(path, 'utf8');
  const manifest = text.startsWith('{')
    ? parseManifest(text)
    : await recoverManifest(folder, appPaths);
  if (manifest) return manifest;
  throw new Error(`${path} is damaged, or from a later release. Mirror into a new folder.`);
}

export class SiteUpdate {
  /** The path that each staged file gets, in the order of their moves. */
  private readonly moves = new Map<string, string>();
  /** The hash that each path has once the moves so far are made. */
  private readonly planned = new Map<string, string>();
  private readonly obsolete = new Set<string>();
  private readonly edited: string[] = [];
  private stagedCount = 0;

  constructor(
    readonly folder: string,
    private readonly staging: string,
    private readonly manifest: Manifest,
  ) {}

  /** Streams bytes to the disk, where they can be checked before they are given to `replace`. */
  async stage(pieces: AsyncIterable<Uint8Array>): Promise<Staged> {
    const file = this.newFile();
    await writeFile(file, pieces);
    return { file, hash: (await hashOfFile(file)) ?? '' };
  }

  /** Whether the site has other bytes under that name. */
  async differs(path: string, { hash }: Staged): Promise<boolean> {
    return ![undefined, hash].includes(await this.currentHash(path));
  }

  /**
   * Makes `files` all that the mirror keeps in one part of the site. They appear in the order given,
   * so a file must come after those that it refers to.
   */
  async replace(isInPart: (path: string) => boolean, files: readonly SiteFile[]): Promise<void> {
    for (const path of this.manifest.keys()) if (isInPart(path)) this.obsolete.add(path);
    for (const { path, content, isTemporary } of files) {
      await this.put(path, content);
      if (isTemporary) this.obsolete.add(path);
      else this.obsolete.delete(path);
    }
  }

  private async put(path: string, content: SiteFile['content']): Promise<void> {
    const isInMemory = typeof content === 'string' || content instanceof Uint8Array;
    const hash = isInMemory ? hashOf(content) : content.hash;
    const current = this.planned.get(path) ?? (await this.currentHash(path));
    const known = this.manifest.get(path);
    if (current !== hash) {
      if ((current !== undefined && !known) || isLink(join(this.folder, path)))
        throw this.inTheWay(path);
      if (current !== undefined && !known?.includes(current)) this.edited.push(path);
      let file = this.newFile();
      if (isInMemory) await writeFile(file, content);
      else if (this.moves.has(content.file)) await copyFile(content.file, file);
      else file = content.file;
      this.moves.set(file, path);
    }
    this.planned.set(path, hash);
    if (!known?.includes(hash)) this.manifest.set(path, [...(known ?? []), hash]);
  }

  private async currentHash(path: string): Promise<string | undefined> {
    return hashOfFile(join(this.folder, path)).catch((error: unknown) => {
      throw ['EISDIR', 'ENOTDIR'].includes(codeOf(error) ?? '') ? this.inTheWay(path) : error;
    });
  }

  private inTheWay(path: string): Error {
    return new Error(
      `${join(this.folder, path)} would be overwritten, and the mirror did not write it. Move it, or name another folder.`,
    );
  }

  async commit(): Promise<void> {
    const removals: string[] = [];
    const final: Manifest = new Map(this.manifest);
    for (const [path, hash] of this.planned) final.set(path, [hash]);
    for (const path of this.obsolete) {
      final.delete(path);
      if (this.planned.has(path) || (await this.isAsWritten(path))) removals.push(path);
    }

    // Every write comes before the first rename, so that a full disk leaves the site as it was.
    const [during, after] = [this.newFile(), this.newFile()];
    await writeFile(during, writeManifest(this.manifest));
    await writeFile(after, writeManifest(final));
    await flush([during, after, ...this.moves.keys()]);
    for (const path of this.edited) {
      const file = join(this.folder, path);
      warn(`${file} was changed, and is kept as ${backUp(file, BACKUP_FOLDER)}.`);
    }
    for (const path of this.moves.values())
      await mkdir(dirname(join(this.folder, path)), { recursive: true });

    // Nothing is awaited from here on, so Ctrl+C waits for the end.
    this.move(during, MANIFEST_NAME);
    for (const [file, path] of this.moves) this.move(file, path);
    for (const path of removals) this.remove(path);
    this.move(after, MANIFEST_NAME);
  }

  private async isAsWritten(path: string): Promise<boolean> {
    const file = join(this.folder, path);
    if (!isFile(file) || isLink(file)) return false;
    return this.manifest.get(path)?.includes((await hashOfFile(file)) ?? '') ?? false;
  }

  private move(file: string, path: string): void {
    try {
      fs.renameSync(file, join(this.folder, path));
    } catch (error) {
      // A folder of the site may be on another disk.
      if (codeOf(error) !== 'EXDEV') throw error;
      writeAtomically(join(this.folder, path), fs.readFileSync(file));
    }
  }

  private remove(path: string): void {
    expectLock(this.folder, this.staging);
    fs.rmSync(join(this.folder, path), { force: true });
    try {
      for (let parent = posix.dirname(path); parent !== '.'; parent = posix.dirname(parent))
        fs.rmdirSync(join(this.folder, parent));
    } catch {
      // The folder holds other files.
    }
  }

  private newFile(): string {
    return join(this.staging, String(this.stagedCount++));
  }
}

function isLink(file: string): boolean {
  return fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;
}

/** Without this, a power cut could leave an empty file under the new name. */
async function flush(files: readonly string[]): Promise<void> {
  const queue = files.values();
  const flushRest = async (): Promise<void> => {
    for (const file of queue) {
      const handle = await open(file, 'r+');
      await handle.sync().finally(() => handle.close());
    }
  };
  await Promise.all(Array.from({ length: FLUSHES_AT_ONCE }, flushRest));
}
