import { createWriteStream, existsSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { errorMessage } from '../text/format.ts';
import { warn } from './output.ts';
import { type Ask, tell } from './specify-dialogue.ts';
import { partialPath } from './atomic-write.ts';
import { isFile } from './specify-files.ts';

const STALL_SECONDS = 60;

export interface Source {
  /** The address with `%{version}` still in it. */
  readonly pattern: string;
  readonly address: string;
  readonly path: string;
}

/** A server's refusal is a warning. Rejects if a server cannot be reached, or breaks off. */
export async function downloadMissing(sources: readonly Source[], ask: Ask): Promise<void> {
  for (const source of sources) {
    const { address, path } = source;
    if (!/^(?:https?|ftp):\/\//.test(address) || isFile(path)) continue;
    if (existsSync(path)) warn(`${address} is not fetched, because ${path} is a folder.`);
    else if (address.startsWith('ftp')) warn(`FTP is not supported. Fetch ${address} yourself.`);
    else if (!ask(`Download ${address}?`, true)) return;
    else if (await download(address, path)) removeOlder(source, sources, ask);
  }
}

async function download(address: string, path: string): Promise<boolean> {
  const partial = partialPath(path);
  const stop = new AbortController();
  const stall = setTimeout(
    () => stop.abort(new Error(`nothing came for ${STALL_SECONDS} seconds`)),
    STALL_SECONDS * 1000,
  );
  try {
    const headers = { 'accept-encoding': 'identity', 'user-agent': 'laituri' };
    const { ok, status, body } = await fetch(address, { headers, signal: stop.signal });
    if (!ok || !body) {
      await body?.cancel();
      warn(`${address} is not fetched: the server answered with status ${status}.`);
      return false;
    }
    await pipeline(async function* () {
      for await (const bytes of body as AsyncIterable<Uint8Array>) {
        stall.refresh();
        yield bytes;
      }
    }, createWriteStream(partial));
    renameSync(partial, path);
    tell(`Fetched ${path}.`);
    return true;
  } catch (error) {
    const cause = errorMessage((error as { cause?: unknown }).cause ?? error);
    const sentence = `${address} cannot be fetched: ${cause}. With -N nothing is fetched.`;
    throw new Error(sentence, { cause: error });
  } finally {
    clearTimeout(stall);
    rmSync(partial, { force: true });
  }
}

/** Only what differs by a version is offered: tide-1.0.tar.gz, and not tide-data-1.0.tar.gz. */
function removeOlder({ pattern, path }: Source, sources: readonly Source[], ask: Ask): void {
  const [start = '', end, ...more] = basename(pattern).split('%{version}');
  if (end === undefined || more.length > 0) return;
  for (const name of readdirSync(dirname(path))) {
    const older = join(dirname(path), name);
    const version = name.slice(start.length, name.length - end.length);
    if (name !== start + version + end || !/^\d[\w.+~]*$/.test(version)) continue;
    if (!isFile(older) || sources.some((source) => source.path === older)) continue;
    if (!ask(`Delete the other version, ${older}?`, true)) return;
    try {
      rmSync(older);
    } catch (error) {
      warn(`${older} cannot be deleted: ${errorMessage(error)}.`);
    }
  }
}
