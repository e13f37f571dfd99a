import { createWriteStream, existsSync, readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { compareVersions } from '../core/rpm/version.ts';
import { fillAtomically } from './atomic-write.ts';
import { httpGet } from './http.ts';
import { tell, warn } from './output.ts';
import { type Ask } from './specify-dialogue.ts';
import { isFile } from './specify-files.ts';
import { checkSource } from './specify-tarball.ts';
import { causeOf } from './system-error.ts';

const STALL_SECONDS = 60;

export interface Source {
  /** The address with `%{version}` still in it. */
  readonly pattern: string;
  readonly address: string;
  readonly path: string;
}

/**
 * A server's refusal is a warning. Rejects if a server cannot be reached, breaks off, or sends
 * something other than the file.
 */
export async function downloadMissing(sources: readonly Source[], ask: Ask): Promise<void> {
  for (const source of sources) {
    const { address, path } = source;
    if (!/^(?:https?|ftp):\/\//.test(address) || isFile(path)) continue;
    if (existsSync(path)) warn(`${address} is not fetched, because ${path} is a folder.`);
    else if (address.startsWith('ftp')) warn(`FTP is not supported. Fetch ${address} yourself.`);
    else if (!ask(`Download ${address}?`, true)) return;
    else if (await download(address, path)) offerToDeleteOlder(source, sources, ask);
  }
}

async function download(address: string, path: string): Promise<boolean> {
  const stop = new AbortController();
  const stall = setTimeout(() => stop.abort(), STALL_SECONDS * 1000);
  try {
    const { status, body } = await httpGet(address, stop.signal);
    if (status !== 200) {
      warn(`${address} is not fetched: the server answered with status ${status}.`);
      return false;
    }
    await fillAtomically(path, async (partial) => {
      await pipeline(async function* () {
        for await (const bytes of body) {
          stall.refresh();
          yield bytes;
        }
      }, createWriteStream(partial));
      clearTimeout(stall);
      await checkSource(partial, basename(path));
    });
    tell(`Fetched ${path}.`);
    return true;
  } catch (error) {
    const cause = stop.signal.aborted
      ? `nothing came for ${STALL_SECONDS} seconds`
      : causeOf(error);
    const sentence = `${address} cannot be fetched: ${cause}. With -N nothing is fetched.`;
    throw new Error(sentence, { cause: error });
  } finally {
    clearTimeout(stall);
    stop.abort();
  }
}

/**
 * Offers only names that differ by a lower version: tide-1.0.tar.gz, and not
 * tide-data-1.0.tar.gz.
 */
function offerToDeleteOlder({ pattern, path }: Source, sources: readonly Source[], ask: Ask): void {
  const [start = '', end, ...more] = basename(pattern).split('%{version}');
  if (end === undefined || more.length > 0) return;
  const versionIn = (name: string): string => name.slice(start.length, name.length - end.length);
  for (const name of readdirSync(dirname(path)).sort()) {
    const older = join(dirname(path), name);
    const version = versionIn(name);
    if (name !== start + version + end || !/^\d[\w.+~]*$/.test(version)) continue;
    if (compareVersions(version, versionIn(basename(path))) >= 0) continue;
    if (!isFile(older) || sources.some((source) => source.path === older)) continue;
    if (!ask(`Delete the older version, ${older}?`, false)) continue;
    try {
      rmSync(older);
    } catch (error) {
      warn(`${older} cannot be deleted: ${causeOf(error)}.`);
    }
  }
}
