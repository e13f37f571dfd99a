// What `specify` asks of git. No shell is involved, and an address always follows `--`.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { compareVersions } from '../core/rpm/version.ts';
import type { SourceList } from '../core/spectacle/specify.ts';
import { chooseTag, type Release } from '../core/spectacle/version-order.ts';
import { errorMessage } from '../core/text/format.ts';
import { fillAtomically } from './atomic-write.ts';
import { tell, warn } from './output.ts';
import { causeOf } from './system-error.ts';

const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;
/**
 * A spec is generated from each commit's YAML, which takes time, and a spec is seldom more commits
 * behind than this.
 */
const MAX_VERSIONS = 10;
const SUFFIXES = { bzip2: 'bz2', gzip: 'gz', xz: 'xz' };

async function git(cwd: string, ...words: string[]): Promise<Buffer> {
  const options = { cwd, encoding: 'buffer', maxBuffer: MAX_OUTPUT_BYTES } as const;
  try {
    // The ext transport would run the address as a command.
    const run = promisify(execFile)('git', ['-c', 'protocol.ext.allow=never', ...words], options);
    return (await run).stdout;
  } catch (error) {
    const { code, stderr } = error as { code?: unknown; stderr?: Buffer };
    const [said = ''] = (stderr?.toString() ?? errorMessage(error)).split('\n');
    throw new Error(code === 'ENOENT' ? 'git is not installed' : said, { cause: error });
  }
}

/**
 * A file as it is staged, and as it was in the commit that last changed `other` and in each since.
 * Empty outside a checkout.
 */
export async function versionsSince(path: string, other: string): Promise<Buffer[]> {
  const ask = (...words: string[]): Promise<Buffer | undefined> =>
    git(dirname(path), '--literal-pathspecs', ...words).catch(() => undefined);
  const commitsOf = async (file: string, count: number, range = 'HEAD'): Promise<string[]> =>
    (await ask('rev-list', `-${count}`, range, '--', file))?.toString().match(/\w+/g) ?? [];
  const first = await commitsOf(fs.realpathSync(other), 1);
  const later = await commitsOf(basename(path), MAX_VERSIONS, first[0] && `${first[0]}..HEAD`);
  const versions = await Promise.all(
    [...first, ...later, ''].map((commit) =>
      ask('cat-file', 'blob', `${commit}:./${basename(path)}`),
    ),
  );
  return versions.flatMap((bytes) => (bytes ? [bytes] : []));
}

/**
 * Gives the version of the newest tag if it is above the YAML's, once its tarball is in `folder`.
 * Rejects rather than let the version fall below that of the old spec.
 */
export async function packNewestTag(
  scm: string,
  list: SourceList,
  folder: string,
  oldSpec: string | undefined,
): Promise<string | undefined> {
  if (list.version.includes('%')) {
    warn(`Version is a macro, which cannot be compared with the tags of ${scm}, so it stays.`);
    return undefined;
  }
  const { newer, skipped } = chooseTag(await listTags(scm, folder), list.version);
  if (skipped)
    warn(`The tag “${skipped}” is skipped: it is a pre-release, or cannot be a version.`);
  const version = newer?.version ?? list.version;
  const before = /^Version:[ \t]*(\d[^\s%]*)[ \t]*$/m.exec(oldSpec ?? '')?.[1];
  if (before !== undefined && compareVersions(version, before) < 0)
    throw new Error(
      `Version would fall from ${before} to ${version}, so nothing was written. With -s the YAML's version is taken all the same.`,
    );
  if (!newer) return undefined;
  warn(
    `The spec gets version ${version} from the tag ${newer.tag}. The YAML still has ${list.version}.`,
  );
  await pack(scm, newer, list, folder);
  return version;
}

async function listTags(scm: string, folder: string): Promise<string[]> {
  try {
    const listing = await git(folder, 'ls-remote', '--tags', '--refs', '--', scm);
    return Array.from(String(listing).matchAll(/\trefs\/tags\/(.+)/g), ([, name = '']) => name);
  } catch (error) {
    warn(`The tags of ${scm} cannot be read, so Version stays (${errorMessage(error)}).`);
    return [];
  }
}

async function pack(
  scm: string,
  { tag, version }: Release,
  { name, archive }: SourceList,
  folder: string,
): Promise<void> {
  const compressor = archive === 'gzip' || archive === 'xz' ? archive : 'bzip2';
  const prefix = `${name}-${version}`;
  const path = join(folder, `${prefix}.tar.${SUFFIXES[compressor]}`);
  if (fs.existsSync(path)) return;
  const scratch = fs.mkdtempSync(join(tmpdir(), 'laituri-scm-'));
  const [clone, tar] = [join(scratch, 'clone'), join(scratch, 'source.tar')];
  try {
    await git(folder, 'clone', '--quiet', '--bare', '--', scm, clone);
    await git(clone, 'archive', '--prefix', `${prefix}/`, '--output', tar, `refs/tags/${tag}`);
    await fillAtomically(path, (partial) => compress(compressor, tar, partial));
  } catch (error) {
    const sentence = `${path} cannot be made (${causeOf(error)}). With -s the tags are left alone.`;
    throw new Error(sentence, { cause: error });
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
  tell(`Created ${path}.`);
}

async function compress(program: string, from: string, to: string): Promise<void> {
  const child = spawn(program, ['-c', '--', from], { stdio: ['ignore', 'pipe', 'ignore'] });
  await Promise.all([once(child, 'close'), pipeline(child.stdout, fs.createWriteStream(to))]);
  if (child.exitCode !== 0) throw new Error(`${program} failed`);
}
