// What `specify` asks of git. No shell is involved, and an address always follows `--`.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { compareLeadingNumbers } from '../spectacle/version-order.ts';
import type { SourceList } from '../spectacle/specify.ts';
import { decodeText } from '../text/decode.ts';
import { errorMessage } from '../text/format.ts';
import { warn } from './output.ts';
import { tell } from './specify-dialogue.ts';
import { partialPath } from './atomic-write.ts';

const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;
const SUFFIXES = { bzip2: 'bz2', gzip: 'gz', xz: 'xz' };

async function git(cwd: string, ...words: string[]): Promise<string> {
  const options = { cwd, encoding: 'buffer', maxBuffer: MAX_OUTPUT_BYTES } as const;
  try {
    // The ext transport would run the address as a command.
    const run = promisify(execFile)('git', ['-c', 'protocol.ext.allow=never', ...words], options);
    return decodeText((await run).stdout);
  } catch (error) {
    const { code, stderr } = error as { code?: unknown; stderr?: Buffer };
    const [said = ''] = (stderr?.toString() ?? errorMessage(error)).split('\n');
    throw new Error(code === 'ENOENT' ? 'git is not installed' : said, { cause: error });
  }
}

/** The file as it was last committed, if it ever was. */
export function committedText(path: string): Promise<string | undefined> {
  return git(dirname(path), 'cat-file', 'blob', `HEAD:./${basename(path)}`).catch(() => undefined);
}

/** Gives the newest tag if it is not the YAML's version, once its tarball is in `folder`. */
export async function packNewestTag(
  scm: string,
  list: SourceList,
  folder: string,
): Promise<string | undefined> {
  const listing = await git(folder, 'ls-remote', '--tags', '--refs', '--', scm).catch(
    (error: unknown) => {
      warn(`The tags of ${scm} cannot be read, so Version stays (${errorMessage(error)}).`);
      return '';
    },
  );
  const tags = Array.from(listing.matchAll(/\trefs\/tags\/(.+)/g), ([, name = '']) => name);
  const tag = tags.sort(compareLeadingNumbers).pop();
  if (tag === undefined || tag === list.version) return undefined;
  if (!/^\w[\w.+~-]*$/.test(tag)) {
    warn(`The newest tag, “${tag}”, cannot be a version, so Version stays.`);
    return undefined;
  }
  warn(`The spec gets the newest tag, ${tag}, as its version. The YAML still has ${list.version}.`);

  const compressor = list.archive === 'gzip' || list.archive === 'xz' ? list.archive : 'bzip2';
  const prefix = `${list.name}-${tag}`;
  const path = join(folder, `${prefix}.tar.${SUFFIXES[compressor]}`);
  if (fs.existsSync(path)) return tag;
  const scratch = fs.mkdtempSync(join(tmpdir(), 'laituri-scm-'));
  const [clone, tar] = [join(scratch, 'clone'), join(scratch, 'source.tar')];
  try {
    await git(folder, 'clone', '--quiet', '--bare', '--', scm, clone);
    await git(clone, 'archive', '--prefix', `${prefix}/`, '--output', tar, `refs/tags/${tag}`);
    await compress(compressor, tar, partialPath(path));
    fs.renameSync(partialPath(path), path);
  } catch (error) {
    const sentence = `${path} cannot be made (${errorMessage(error)}). With -s the tags are left alone.`;
    throw new Error(sentence, { cause: error });
  } finally {
    for (const each of [scratch, partialPath(path)])
      fs.rmSync(each, { recursive: true, force: true });
  }
  tell(`Created ${path}.`);
  return tag;
}

async function compress(program: string, from: string, to: string): Promise<void> {
  const child = spawn(program, ['-c', '--', from], { stdio: ['ignore', 'pipe', 'ignore'] });
  await Promise.all([once(child, 'close'), pipeline(child.stdout, fs.createWriteStream(to))]);
  if (child.exitCode !== 0) throw new Error(`${program} failed`);
}
